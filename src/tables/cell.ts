import type { Progress } from "../runtime/job.js";

/** One timing on this machine. */
export interface Cell {
  seconds: number;
  /** Missing when the run was cut short, and its time is an estimate. */
  result?: string;
}

/** What the process that measures a cell is asked to do. */
export interface CellRequest {
  input: string;
  plain: boolean;
  /** A steady job that would take much longer than this is cut short. */
  budgetMs?: number;
  /** Whether a job that is not steady may be estimated too. */
  isQuick?: boolean;
}

/** What that process says. */
export type CellMessage = { progress: Progress } | { cell: Cell } | { error: string };
