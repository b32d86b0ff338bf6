/** The answer to `xylem/checkWorkspace`. */
export interface WorkspaceSummary {
  /** How many were checked. */
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  readonly isCancelled: boolean;
}
