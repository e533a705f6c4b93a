import { css, html, nothing, type CSSResult, type TemplateResult } from 'lit';
import { describeThrown } from '../../errors/player-error.js';
import { Autosave } from '../../project/autosave/autosave.js';
import { isMissing } from '../../project/file-references.js';
import { loadProject } from '../../project/load-project.js';
import { originOf } from '../../project/origin.js';
import { projectLinkOf } from '../../project/project-link.js';
import { startOver } from '../../project/start-over.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Translate } from '../strings.js';
import { announce } from '../tools/announce.js';
import { benchButton, isPanelOpen, panelButton } from '../workbench/controls.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { isProjectFile, saveAudioFiles, saveProjectFile, supplyFiles } from './project-files.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart project-button - The button that opens the project panel.
 * @csspart project-panel - The panel for saving, opening and starting over.
 * @csspart project-notice - A message that a project cannot be opened, that audio is missing, or that the work is not being saved.
 */

const STATE_STRINGS = { restoring: 'projectAutosaveRestoring', idle: 'projectAutosaveIdle', saving: 'projectAutosaveSaving', saved: 'projectAutosaveSaved' } as const;
const MAX_MISSING_NAMES = 5;

const projectStyles: CSSResult = css`
  .bench .project .group { gap: 6px; }
  .bench .project .state { margin-inline-start: auto; color: var(--_soft); }
  .bench .project .question { margin-inline-end: 6px; }
  .bench .project-hint { flex: 1 1 100%; margin: 0; color: var(--_soft); }
  .bench .project-fault { flex: 1 1 14em; margin: 0; color: var(--_error); overflow-wrap: anywhere; }
  @container (width < 640px) {
    .bench .project .state { flex-basis: 100%; margin: 0; }
  }
`;

/** The project panel of an editable player, and any player's notices about its project. */
class ProjectControls implements ElementFeature<WorkbenchPlace> {
  readonly styles: CSSResult = projectStyles;
  readonly #host: MultitrackPlayer;
  readonly #say: Translate<keyof typeof STRINGS>;
  readonly #autosave: Autosave;
  readonly #refresh = (): void => this.#host.requestUpdate();
  #isAsking: boolean = false;
  #fault: string | undefined;
  #openedName: string | undefined;

  constructor(host: MultitrackPlayer) {
    this.#host = host;
    this.#say = host.speaker(STRINGS);
    this.#autosave = new Autosave(host);
    this.#autosave.addEventListener('statechange', this.#refresh);
    originOf(host.core.model);
  }

  render(place: WorkbenchPlace): unknown {
    const host = this.#host;
    if (place === 'bar') return host.editable ? html`<div class="group">${panelButton(host, 'project', this.#say('projectPanel'))}</div>` : nothing;
    if (place !== 'panel' || host.noControls) return nothing;
    const isOpen = host.editable && isPanelOpen(host, 'project');
    const notices = this.#notices();
    this.#isAsking &&= isOpen;
    if (!isOpen && notices.every((notice) => notice === nothing)) return nothing;
    return html`${isOpen ? this.#panel() : nothing}${notices}<input class="project-chooser" type="file" multiple hidden @change=${this.#onChosen}>`;
  }

  close(): void {
    this.#autosave.removeEventListener('statechange', this.#refresh);
  }

  get #sourceObjects(): object[] {
    const { tracks, srcObject } = this.#host.core;
    const holders = tracks.flatMap((track) => [track, ...Array.isArray(track.clips) ? track.clips as { srcObject?: object }[] : []]);
    return [...new Set([srcObject, ...holders.map((holder) => holder?.srcObject)])].filter((source) => source != null);
  }

  #panel(): TemplateResult {
    const [say, { core }] = [this.#say, this.#host];
    const hasAudioFiles = this.#sourceObjects.some((source) => !isMissing(source));
    const state = STATE_STRINGS[this.#autosave.state as keyof typeof STATE_STRINGS] as keyof typeof STRINGS | undefined;
    return html`<div class="panel project" part="project-panel" role="group" aria-label=${say('projectPanel')}>
      ${this.#isAsking ? html`<div class="group asking" role="group" aria-labelledby="project-question" @keydown=${this.#onQuestionKey}>
        <span class="question" id="project-question">${say('projectStartOverQuestion')}</span>
        <span class="group">${benchButton({ label: say('projectDiscard'), run: () => this.#startOver() })}${benchButton({ label: say('projectKeep'), run: () => void this.#ask(false) })}</span>
      </div>` : html`<div class="group">
        ${benchButton({ label: say('projectOpen'), run: () => this.#choose() })}
        ${benchButton({ label: say('projectSave'), run: () => saveProjectFile(core, this.#openedName) })}
        ${hasAudioFiles ? benchButton({ label: say('projectSaveAudio'), run: () => saveAudioFiles(core) }) : nothing}
        ${benchButton({ label: say('projectStartOver'), run: () => void this.#ask(true) })}
      </div>`}
      ${state ? html`<span class="state">${say(state)}</span>` : nothing}
      ${hasAudioFiles && !this.#isAsking ? html`<p class="project-hint">${say('projectAudioApart')}</p>` : nothing}
    </div>`;
  }

  #notices(): unknown[] {
    const [say, { core, language, editable }, { state }] = [this.#say, this.#host, this.#autosave];
    const { error } = projectLinkOf(core.model);
    const missing = this.#sourceObjects.filter(isMissing).map(({ name }) => name);
    const names = missing.slice(0, MAX_MISSING_NAMES).join(', ') + (missing.length > MAX_MISSING_NAMES ? ', …' : '');
    const notice = (text: string, button: unknown = nothing): TemplateResult => (
      html`<div class="panel project-notice" part="project-notice"><p class="project-fault" role="alert"><bdi>${text}</bdi></p>${button}</div>`);
    return [
      this.#fault ? notice(this.#fault, benchButton({ label: say('projectDismiss'), run: () => this.#dismiss() })) : nothing,
      // The player shows its own error in place of the tracks.
      error && error !== core.error ? notice(language.explain(error)) : nothing,
      missing.length && editable ? notice(say('projectMissing', names), benchButton({ label: say('projectFind'), run: () => this.#choose() })) : nothing,
      state === 'full' || state === 'blocked' ? notice(say(state === 'full' ? 'projectAutosaveFull' : 'projectAutosaveBlocked')) : nothing,
    ];
  }

  #choose(): void {
    this.#host.renderRoot.querySelector<HTMLInputElement>('.project-chooser')?.click();
  }

  #dismiss(): void {
    this.#report(undefined);
    this.#host.renderRoot.querySelector<HTMLElement>('[part~="project-button"]')?.focus();
  }

  #report(fault: string | undefined): void {
    this.#fault = fault;
    this.#refresh();
  }

  /** The last button takes the focus: Cancel in the question, and Start over after it. */
  async #ask(isAsking: boolean): Promise<void> {
    this.#isAsking = isAsking;
    this.#refresh();
    await this.#host.updateComplete;
    [...this.#host.renderRoot.querySelectorAll<HTMLElement>('.panel.project button')].at(-1)?.focus();
  }

  #startOver(): void {
    this.#fault = this.#openedName = undefined;
    void this.#ask(false);
    // A failure shows as the state of autosave.
    startOver(this.#host.core.model).then(() => announce(this.#host, this.#say('projectStartedOver')), () => undefined);
  }

  readonly #onQuestionKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    void this.#ask(false);
  };

  readonly #onChosen = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = Array.from(input.files ?? []);
    input.value = '';
    if (files.length) this.#open(files).catch((thrown: unknown) => this.#report(describeThrown(thrown)));
  };

  async #open(files: readonly File[]): Promise<void> {
    const host = this.#host;
    const projects = files.filter(isProjectFile);
    this.#report(undefined);
    if (!projects.length && this.#sourceObjects.some(isMissing)) return supplyFiles(host.core, files);
    if (projects.length !== 1) return this.#report(this.#say('projectChooseOne'));
    await loadProject(host, projects[0], { files });
    this.#openedName = projects[0].name;
    announce(host, this.#say('projectOpened', projects[0].name));
  }
}

export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  return new ProjectControls(host);
}
