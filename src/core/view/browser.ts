/** For the faults of Firefox that no test of a feature can find. */
export const isFirefox = (): boolean => CSS.supports('-moz-appearance', 'none');
