import 'multitrack-player';
import { Editor } from 'multitrack-player/edit';
import { effectsOf } from 'multitrack-player/effects';
import { exportMix, renderMix } from 'multitrack-player/export';

Object.assign(window, { player: document.querySelector('multitrack-player'), Editor, effectsOf, exportMix, renderMix });
