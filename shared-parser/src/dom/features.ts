export const hasFeature = (feature: string, version?: string | null): boolean =>
  /^(?:core|xml)$/i.test(feature) && (!version || version === '1.0' || version === '2.0');
