import { Component, CUSTOM_ELEMENTS_SCHEMA } from '@angular/core';
import 'multitrack-player';

@Component({
  selector: 'app-wrong-uses',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: '<multitrack-player #player (trackerror)="$event.track.loudness" (click)="player.rewind()" />',
})
export class WrongUses {}
