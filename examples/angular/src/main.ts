import { bootstrapApplication } from '@angular/platform-browser';
import { Mixer } from './mixer';

void bootstrapApplication(Mixer);
