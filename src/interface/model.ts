/** A source file's public declarations, as a reader of its documentation sees them. */
export interface ModuleInterface {
  readonly fileName: string;
  /** For syntax highlighting. */
  readonly language: string;
  readonly documentation: string;
  readonly declarations: readonly PublicDeclaration[];
}

export interface PublicDeclaration {
  readonly name: string;
  /** As written, without bodies and comments. */
  readonly signature: string;
  readonly documentation: string;
  readonly partsAre: 'Members' | 'Variants';
  /** Only those that have documentation. */
  readonly parts: readonly { readonly name: string; readonly documentation: string }[];
}
