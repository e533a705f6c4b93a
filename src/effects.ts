// Effect chains, groups, scenes and automation.
export { automationOf, type AutomationCurves } from './effects/automation/automation-curves.js';
export { AutomationWriter, type AutomationWriterOptions } from './effects/automation/automation-writer.js';
export type { MixOwner } from './effects/channel-access.js';
export { effectsOf, type EffectChain } from './effects/effect-chain.js';
export type { ChoiceParam, EffectControl, EffectDefinition, EffectNodes, EffectParam, EffectSetup, EffectValues, NumberParam } from './effects/effect-definition.js';
export { effectTypes, paramsOfEffect, registerEffect } from './effects/effect-types.js';
export { groupsOf, removeGroup, scenesOf, sendsOf, setGroup, setSend } from './effects/groups.js';
export type { Automation, AutomationPoint, EffectOptions, Effects, GroupOptions, NodeEffect, Scene, SceneChange, Send } from './effects/mix-settings.js';
export type { AutomationTarget } from './effects/read/read-automation.js';
export type { NamedEffect } from './effects/read/read-effects.js';
