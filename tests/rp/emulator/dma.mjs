// The DMA of both emulators moves any amount in no time. This one moves an item a cycle.

// From a trigger to its first item. It is assumed.
const LATENCY = 4;
// An aborted channel stays busy while its last items land, and ignores a trigger meanwhile.
const ABORT_CYCLES = 12;
const UNPACED = 63;

export class Dma {
  #cycle = 0;
  // In the order of their turns.
  #triggered = [];
  #requests;
  #aborts = [];

  constructor(dma) {
    this.#requests = dma.dreq;
    for (const channel of dma.channels) {
      channel.scheduleTransfer = () => {
        if (this.#triggered.includes(channel)) return;
        channel.firstCycle = this.#cycle + LATENCY;
        this.#triggered.push(channel);
      };
      const abort = channel.abort.bind(channel);
      channel.abort = () => this.#aborts.push({ abort, cycle: this.#cycle + ABORT_CYCLES });
    }
  }

  step() {
    const channels = this.#triggered;
    this.#cycle++;
    while (this.#aborts[0]?.cycle <= this.#cycle) this.#aborts.shift().abort();
    for (let turn = 0; turn < channels.length; turn++) {
      const channel = channels[turn];
      const isWanted = channel.treq === UNPACED || this.#requests[channel.treq];
      if (!channel.active) {
        channels.splice(turn--, 1);
      } else if (isWanted && this.#cycle > channel.firstCycle) {
        channels.push(...channels.splice(turn, 1));
        channel.transfer();
        if (!channel.active) channels.splice(channels.indexOf(channel), 1);
        return;
      }
    }
  }
}
