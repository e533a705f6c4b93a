import { expect } from 'chai';
import { part, point, rendered, unmountAll, until } from '../stage.js';
import { mountZoomable } from './zoomed.js';

const labels = (player) => [...part(player, 'ruler').children].map(({ textContent }) => textContent).slice(0, 2);

describe('time formats', () => {
  afterEach(unmountAll);

  it('writes the clock, the duration, the ruler and the pointer alike', async () => {
    const player = await mountZoomable({ attributes: 'time-format="samples"' });
    await until(() => player.timeScale);
    player.currentTime = 4.35;
    const expected = {
      samples: ['208800', '2880000', '0', '500000', '1440000'],
      seconds: ['4.350', '60.000', '0', '10', '30.000'],
      milliseconds: ['0:04.350', '1:00.000', '0:00.000', '0:10.000', '0:30.000'],
      minutes: ['0:04', '1:00', '0:00', '0:10', '0:30'],
    };
    for (const [timeFormat, texts] of Object.entries(expected)) {
      player.timeFormat = timeFormat;
      await rendered();
      point(part(player, 'seek'), 'pointermove', 0.5);
      expect([part(player, 'current-time').textContent, part(player, 'duration').textContent, ...labels(player), player.shadowRoot.querySelector('.pointer').dataset.time]).to.eql(texts);
    }
  });

  it('marks the ruler down to samples', async () => {
    const player = await mountZoomable({ attributes: 'zoom="1e9" visible-start="50.00001"' });
    await until(() => player.timeScale);
    await rendered();
    expect(labels(player)).to.eql(['', '0:50.0002']);
    player.timeFormat = 'samples';
    await rendered();
    expect(labels(player)).to.eql(['', '2400005']);
  });
});
