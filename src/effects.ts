// Effect chains, groups, scenes and automation.
export type { Automation, AutomationPoint, EffectOptions, Effects, GroupOptions, NodeEffect, Scene, SceneChange, Send } from './effects/mix-settings.js';
