// The data that apps/report puts into the page. Lengths are in the whole units of a plane.

/** x and y of the first point, then the step to each next one. */
type Steps = number[];

interface Named {
  code: string;
  name: string;
}

interface Marks {
  count: number;
  sampled: boolean;
  steps: Steps;
}

interface Outline {
  name: string;
  rings: Steps[];
}

interface Plane {
  counties: Steps[][];
  domains: Outline[];
  tribal: Steps[];
  strays: Marks;
}

interface Grid {
  name: string;
  projection: string;
  plane: number;
  x: number;
  y: number;
  width: number;
  height: number;
  columns: number;
  rows: number;
  /** Cells a side of the squares that the page shows. */
  block: number;
  kmPerUnit: number;
  offGrid: Marks;
  polygons?: Outline[];
  /** By SCC. */
  misplaced: Record<string, number>;
}

interface Placement {
  /** A region is its county, total weight, share on the grid and donor, then pairs of cell step and fraction x 1e8. */
  surrogates: { code: number; name: string; regions: number[][] }[];
  /** In fives: county, SCC, pollutant, tons, cell (-1 off the grid). */
  points: number[];
}

interface Year {
  year: number;
  /** In fives: county, SCC, pollutant, tons, surrogate code. */
  sources: number[];
  grids: Placement[];
}

interface FindingGroup {
  what: string;
  /** The place in `warnings` of the one that sums these up. */
  warning: number | null;
  routine: boolean;
  /** Each row tells of many records. */
  summed: boolean;
  action: string;
  count: number;
  oil: number;
  gas: number;
  rows: [string, string, string, number, number][];
}

/** State, what is compared, this run's figure, the published one, and its year. */
type Comparison = [string, string, number, number, string];

interface RunData {
  years: Year[];
  grids: Grid[];
  planes: Plane[];
  counties: Named[];
  sccs: Named[];
  pollutants: Named[];
  owners: Record<string, Record<string, number>>;
  wells: { read: number; active: number; withoutPosition: number; setAside: number; oil: number; gas: number };
  yardsticks: { production: Comparison[]; emissions: Comparison[]; ranges: Record<string, [number, number]>; meaningOfRanges: string };
  methods: string;
  set: string;
  /** Of a surrogate's weight, by its name, where it is known. */
  units: Record<string, string>;
  gaps: string[];
  assumed: string[];
  notes: string[];
  warnings: { kind: "records" | "coverage" | "setup" | "placement" | "forecast"; text: string }[];
  problems: string[];
  findings: FindingGroup[];
  run: { version: string; libraries: string; settings: Record<string, unknown>; inputs: { file: string; sha256: string }[] };
}

/** A source on one grid. A point source has a cell; a county source has its surrogate's region. */
interface Source {
  county: number;
  scc: number;
  pollutant: number;
  tons: number;
  onGrid: number;
  filled: number;
  code: number;
  region?: number[];
  cell?: number;
}

interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

interface Scene {
  grid: Grid;
  values: Map<number, number>;
  breaks: number[];
  filled: Set<number>;
  layers: Set<string>;
  cell: number;
  county: number;
}

/** A number is shown as an amount, unless it comes with its own text. */
type Cell = string | number | { value: number; text: string } | null;

/** A line of "What needs attention". */
interface Concern {
  label: string;
  text: string;
  /** Of the tons or of the production. */
  share?: number;
}
