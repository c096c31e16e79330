/** A growing list of 32-bit numbers, in a fraction of the memory that an array of millions takes. */
export class IntList {
  length = 0;
  private cells = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.cells.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.cells);
      this.cells = grown;
    }
    this.cells[this.length++] = value;
  }

  at(place: number): number {
    return this.cells[place];
  }

  toArray(): Int32Array {
    return this.cells.slice(0, this.length);
  }
}
