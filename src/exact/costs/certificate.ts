export function certificateOf(bound: any, ..._: unknown[]): any { return { kind: 'busy-periods', bound }; }
