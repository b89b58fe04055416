declare module 'web-ext/util/submit-addon' {
  export function signAddon(options: Record<string, unknown>): Promise<unknown>;
}
