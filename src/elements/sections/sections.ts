import { html, nothing, type TemplateResult } from 'lit';
import type { Section } from '../../sections/section-settings.js';
import { Sections } from '../../sections/sections.js';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { fractionAt } from '../timeline/time-range.js';
import { announce } from '../tools/announce.js';
import { benchButton } from '../workbench/controls.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { sectionStyles } from './sections.styles.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart sections - The row of sections above the ruler.
 * @csspart section - One section in that row. It is also `current` while it is heard, and `queued` while it is next.
 * @csspart section-exit - The line on the timeline at which a queued change comes.
 * @csspart section-controls - The buttons that continue, stop and cancel, and the list of sections.
 * @cssprop --multitrack-section - The colour of the current and the queued section.
 */

const STOP_ICON = 'M7 7h10v10H7z';
const CANCEL_ICON = 'M6 6l12 12M18 6L6 18';

/** Shows a player's sections and what is queued, and lets the listener steer. */
export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const { core, renderRoot } = host;
  const sections = new Sections(core);
  const say = (...details: Parameters<ReturnType<typeof host.speaker<keyof typeof STRINGS>>>): string => host.speaker(STRINGS)(...details);
  let shownName: string | undefined;

  // Backwards and in a loop of the listener's, the playhead crosses sections without an event.
  const onTime = (): void => {
    if (sections.current?.name !== shownName) host.requestUpdate();
  };
  core.addEventListener('timeupdate', onTime);

  function queuedText(): string {
    const { queued } = sections;
    return !queued ? '' : queued.to ? say('sectionsNext', queued.to.name) : say('sectionsEnding');
  }

  function ask(request: Promise<boolean>): void {
    // The sections may have changed since they were drawn.
    request.catch(() => undefined);
    queueMicrotask(() => announce(host, queuedText() || (sections.current?.name ?? '')));
  }

  function cancel(): void {
    announce(host, say(sections.cancel() ? 'sectionsCancelled' : 'sectionsTooLate'));
  }

  function onChoice({ target }: Event): void {
    const select = target as HTMLSelectElement;
    ask(sections.jump(select.value));
    select.selectedIndex = 0;
  }

  function renderBar(list: readonly Section[]): TemplateResult {
    const isIdle = !sections.current || core.playbackRate < 0;
    return html`<div class="group section-controls" part="section-controls" role="group" aria-label=${say('sectionsList')}>
      ${benchButton({ label: say('sectionsContinue'), isIdle, run: () => ask(sections.continue()) })}
      <select aria-label=${say('sectionsJump')} @change=${onChoice}>
        <option value="" selected disabled>${say('sectionsJump')}</option>${list.map(({ name }) => html`<option value=${name}>${name}</option>`)}
      </select>
      ${benchButton({ label: say('sectionsStop'), icon: STOP_ICON, isIdle: isIdle || core.paused, run: () => ask(sections.stop()) })}
      ${benchButton({ label: say('sectionsCancel'), icon: CANCEL_ICON, isIdle: !sections.queued, run: cancel })}
    </div>`;
  }

  function renderRow(list: readonly Section[]): TemplateResult {
    const queuedName = sections.queued?.to?.name;
    shownName = sections.current?.name;
    return html`<div class="section-row" part="sections" role="group" aria-label=${say('sectionsList')}>
      <span class="section-caption" aria-hidden="true">${queuedText() || say('sectionsList')}</span>
      <div class="section-lane">${list.map(({ name }) => html`<div class="section-cell">
        <button part="section${name === shownName ? ' current' : ''}${name === queuedName ? ' queued' : ''}" dir="auto" title=${name} aria-current=${name === shownName}
          aria-label=${say(name === queuedName ? 'sectionsNext' : 'sectionsJumpTo', name)} @click=${() => ask(sections.jump(name))}>${name}</button>
      </div>`)}</div>
    </div>`;
  }

  function renderMarks(): TemplateResult {
    const { current, queued } = sections;
    const { startSeconds, lengthSeconds } = host.visibleRange;
    const showsExit = queued && queued.at >= startSeconds && queued.at <= startSeconds + lengthSeconds;
    return html`<div class="section-marks">${current ? html`<div class="section-span"></div>` : nothing}${showsExit ? html`<div class="section-exit" part="section-exit"></div>` : nothing}</div>`;
  }

  function place(element: Element | null, start: number, end: number): void {
    const [left, right] = [start, end].map((seconds) => fractionAt(host.visibleRange, seconds) * 100);
    setStyle(element as HTMLElement | null, 'left', `${left}%`);
    setStyle(element as HTMLElement | null, 'width', `${right - left}%`);
  }

  return {
    styles: sectionStyles,
    render(where) {
      const { list } = sections;
      if (!list.length) return nothing;
      return where === 'bar' ? renderBar(list) : where === 'toolbar' ? renderRow(list) : where === 'surface' ? renderMarks() : nothing;
    },
    update() {
      const { list, current, queued } = sections;
      const cells = renderRoot.querySelectorAll('.section-cell');
      list.forEach(({ start, end }, index) => place(cells.item(index), start, end));
      if (current) place(renderRoot.querySelector('.section-span'), current.start, current.end);
      if (queued) place(renderRoot.querySelector('.section-exit'), queued.at, queued.at);
    },
    close: () => core.removeEventListener('timeupdate', onTime),
  };
}
