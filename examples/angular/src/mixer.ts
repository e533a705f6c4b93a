import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'multitrack-player';

@Component({
  selector: 'app-mixer',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <multitrack-player #player exclusive-solo (play)="paused.set(false)" (pause)="paused.set(true)" (trackerror)="failed.set($event.track.label)">
      @for (stem of stems(); track stem) {
        <track-strip [src]="'/media/' + stem + '.wav'" [gain]="0.5" />
      }
    </multitrack-player>
    <button (click)="paused() ? player.play() : player.pause()">{{ paused() ? 'Start' : 'Stop' }}</button>
    <button (click)="stems.set(stems().concat('keys'))" [disabled]="stems().includes('keys')">Add keys</button>
    <button (click)="stems.set(stems().slice().reverse())">Reverse</button>
    <button (click)="stems.set(stems().slice(0, -1))">Remove last</button>
    @if (failed()) { <p>Cannot play {{ failed() }}.</p> }
  `,
})
export class Mixer {
  readonly stems = signal(['drums', 'bass']);
  readonly failed = signal('');
  readonly paused = signal(true);
}
