declare module 'm3u8-parser' {
  /** A line of a playlist. Which fields it has depends on its `tagType`. */
  export interface Line {
    readonly type: 'uri' | 'tag' | 'comment';
    readonly tagType?: string;
    readonly uri?: string;
    readonly duration?: number;
    readonly number?: number;
    readonly length?: number;
    readonly offset?: number;
    readonly byterange?: { readonly length?: number; readonly offset?: number };
    readonly playlistType?: string;
    readonly dateTimeObject?: Date;
    readonly attributes?: Readonly<Partial<Record<string, string>>>;
  }

  export class ParseStream {
    on(type: 'data', listener: (line: Line) => void): void;
    push(line: string): void;
  }
}
