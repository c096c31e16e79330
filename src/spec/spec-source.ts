import { isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import {
  InputError,
  InputErrors,
  SettingError,
  SettingErrors,
  type SettingPath,
} from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import type { TextFile } from '../input/text/text-file.js';
import { parseYaml } from '../input/yaml.js';
import { withPlainOptions } from './module-options.js';
import {
  isTree,
  keysOf,
  startsWith,
  valueAt,
  withValue,
  type SettingsTree,
} from './settings-tree.js';

/** A setting given on the command line. */
export interface Override {
  /** Dotted. */
  readonly setting: string;
  /** YAML. */
  readonly value: string;
  /** As the user typed it, for messages. */
  readonly flag: string;
}

/** A spec as written, with overrides applied, that can say where each setting came from. */
export class SpecSource {
  settings: SettingsTree;
  /** The whole of the file, if it is a result's JSON. */
  readonly description?: SettingsTree;
  private readonly top: unknown;
  private readonly lines = new LineCounter();
  private readonly overridden: { path: SettingPath; flag: string }[] = [];

  constructor(
    readonly file: TextFile,
    overrides: readonly Override[],
  ) {
    const { document, value, plain } = parseYaml(file.text, this.lines, (offset) =>
      this.placeOf(offset),
    );
    if (!isTree(value) || Array.isArray(value)) {
      const problem = 'a spec is a list of keys with values. Run "oodb-index init" for an example.';
      throw new InputError(this.placeOf(0), problem);
    }
    // A result's description runs as the spec in it.
    const isResult = 'formatVersion' in value && isTree(value.spec);
    if (isResult) this.description = value;
    this.top = isResult ? document.get('spec') : document.contents;
    const top = isResult ? ['spec'] : [];
    this.settings = withPlainOptions(valueAt(value, top), valueAt(plain, top)) as SettingsTree;
    for (const override of overrides)
      this.explaining(() => {
        this.apply(override);
      });
  }

  /** Runs `work`, and gives any fault that it finds in a setting its file and line. */
  explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      const faults = error instanceof SettingErrors ? error.all : [error];
      const lines = faults
        .toSorted((one, other) => this.find(one.path).offset - this.find(other.path).offset)
        .map(({ path, message }) => `${this.locate(path)}: ${message}`);
      throw new InputErrors([...new Set(lines)]);
    }
  }

  /** Such as `spec.yaml:7: data.keys`. */
  locate(path: SettingPath): string {
    const written = this.sweptAt(path) ?? path;
    const override = this.overridden.findLast(
      (other) =>
        startsWith(written, other.path) ||
        (startsWith(other.path, written) && !this.isInFile(written)),
    );
    return `${override?.flag ?? this.placeOf(this.find(written).offset)}: ${path.join('.')}`;
  }

  /** An override of a swept setting narrows the sweep, so that the results keep its column. */
  private apply({ setting, value: text, flag }: Override): void {
    const { value, plain } = parseYaml(text, new LineCounter(), () => flag);
    const keys = setting.split('.');
    const workloads = this.settings.workloads;
    if (
      keys[0] === 'workloads' &&
      keys.length > 2 &&
      keys[2] !== 'type' &&
      isTree(workloads) &&
      !(keys[1] in workloads)
    ) {
      const hint = suggest(keys[1], Object.keys(workloads));
      throw new InputError(flag, `the spec has no workload ${quote(keys[1])}. ${hint}`);
    }
    const isSweptAtTop = valueAt(this.settings, ['sweep', setting]) !== undefined;
    const sweepDepth = keys[0] === 'workloads' && !isSweptAtTop ? 2 : 0;
    const sweep = keys.slice(0, sweepDepth).concat('sweep');
    const isSweep = startsWith(keys, sweep) && keys.length > sweep.length;
    const axis = [...sweep, keys.slice(isSweep ? sweep.length : sweepDepth).join('.')];
    const narrows = !isSweep && valueAt(this.settings, axis) !== undefined;
    const path = isSweep || narrows ? axis : keys;
    const outerAxis = this.sweptAt(path);
    if (outerAxis && !narrows) {
      const name = outerAxis.join('.');
      throw new InputError(flag, `${name} would overrule it. Set ${name} instead.`);
    }
    this.overridden.push({ path, flag });
    const swept = valueAt(this.settings, axis);
    let given = narrows
      ? withPlainOptions([value], [plain], path)
      : withPlainOptions(value, plain, path);
    if (narrows && !Array.isArray(swept)) {
      if (!keysOf(swept).includes(text))
        throw new InputError(flag, `there is no such variant. ${suggest(text, keysOf(swept))}`);
      given = { [text]: valueAt(swept, [text]) };
    }
    this.settings = withValue(this.settings, path, given);
  }

  /** The sweep entry that supplies a setting, if one does. */
  private sweptAt(path: SettingPath): SettingPath | undefined {
    const inWorkload = path[0] === 'workloads' ? this.sweptBy(path.slice(0, 2), path) : undefined;
    return inWorkload ?? this.sweptBy([], path);
  }

  private sweptBy(owner: SettingPath, path: SettingPath): SettingPath | undefined {
    const sweep = valueAt(this.settings, [...owner, 'sweep']);
    const supplies = (name: string): boolean => {
      const swept = [...owner, ...name.split('.')];
      return startsWith(path, swept) || (startsWith(swept, path) && !this.isInFile(path));
    };
    const axis = keysOf(sweep).findLast((name) => {
      const values = valueAt(sweep, [name]);
      if (Array.isArray(values)) return supplies(name);
      return keysOf(values).some((variant) => keysOf(valueAt(values, [variant])).some(supplies));
    });
    return axis === undefined ? undefined : [...owner, 'sweep', axis];
  }

  private isInFile(path: SettingPath): boolean {
    return this.find(path).isExact;
  }

  /** Where a setting is written, or else the nearest one above it. */
  private find(path: SettingPath): { offset: number; isExact: boolean } {
    let node = this.top;
    let offset = 0;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === String(key))
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const start = pair ? pair.key : node;
      if (!isNode(start)) return { offset, isExact: false };
      offset = start.range?.[0] ?? offset;
    }
    return { offset, isExact: true };
  }

  private placeOf(offset: number): string {
    return `${this.file.path}:${Math.max(1, this.lines.linePos(offset).line)}`;
  }
}
