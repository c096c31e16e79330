type Cells = number[];

/**
 * Makes the function that gives a row of a flat array its fields' names. Getters on one prototype
 * are several times as quick as copying the cells into a new object, name by name.
 */
export function rowViewer<Row>(
  fields: readonly (keyof Row)[],
): (cells: Cells, start: number) => Row {
  class View {
    // Fields that are defined, and not just assigned, are slow in a class that is made many times.
    declare readonly cells: Cells;
    declare readonly start: number;

    constructor(cells: Cells, start: number) {
      this.cells = cells;
      this.start = start;
    }
  }
  fields.forEach((field, offset) => {
    Object.defineProperty(View.prototype, field, {
      get(this: View) {
        return this.cells[this.start + offset];
      },
      set(this: View, value: number) {
        this.cells[this.start + offset] = value;
      },
    });
  });
  return (cells, start) => new View(cells, start) as Row;
}
