// What the server sends. `src/analysis` and `src/routes.rs` have the same types in Rust.

/** A range of the text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

/** A node or a token. */
export interface TreeElement {
  span: Span;
  depth: number;
  kind: string;
  token: { color: string | null; virtualText: string | null; isTrivia: boolean } | null;
}

export interface Block {
  span: Span;
  depth: number;
  isExplicit: boolean;
}

export interface Literal {
  span: Span;
  dialect: string;
  hint: string | null;
  value: ({ text: string } | { interpolation: string })[] | null;
  margins: Span[];
}

export interface Binding {
  name: string;
  kind: string;
  definitions: Span[];
  uses: Span[];
}

export interface Problem {
  span: Span;
  severity: string;
  code: string;
  message: string;
  labels: { span: Span; message: string }[];
  notes: string[];
  fix: string | null;
}

export interface Analysis {
  /** In preorder. */
  tree: TreeElement[];
  blocks: Block[];
  literals: Literal[];
  bindings: Binding[];
  problems: Problem[];
}

export interface Formatted {
  text: string | null;
  error: string | null;
}

export interface Site {
  program: string;
  documents: { title: string; text: string; canWrap: boolean; hasNames: boolean }[];
  limit: { bytes: number; message: string };
}
