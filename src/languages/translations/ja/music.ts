import type { Strings } from '../../string-names.js';

/** Japanese for musical time, sections and notes, translated by a language model. */
export const TRANSLATION: Strings = {
  musicMetronome: 'メトロノーム',
  musicCountIn: 'カウントイン',
  musicTempo: '{0} BPM',

  notesRoll: '{0} のピアノロール、ノート数 {1}',
  notesKeyboard: 'MIDI キーボードで {0} を演奏し、再生中は録音する',
  notesNoKeyboard: 'ブラウザーがこのページでの MIDI キーボードの使用を許可していません。',

  sectionsList: 'セクション',
  sectionsContinue: '次へ進む',
  sectionsStop: '拍に合わせて停止',
  sectionsCancel: '切り替えをキャンセル',
  sectionsJump: '移動先…',
  sectionsJumpTo: '{0} へ移動',
  sectionsNext: '次：{0}',
  sectionsEnding: 'まもなく終了',
  sectionsCancelled: '切り替えをキャンセルしました',
  sectionsTooLate: 'もうキャンセルできません',
};
