export { Autosave } from './autosave/autosave.js';
export type { AutosaveState } from './autosave/status.js';
export { loadProject, type LoadProjectOptions } from './load-project.js';
export type { FileReference, Project, ProjectClip, ProjectTrack } from './project.js';
export { projectFiles, toProject } from './to-project.js';
