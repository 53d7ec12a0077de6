import { messageOf } from '../../../core/model/errors.js';
import type { TextReading } from './conversion.js';
import { loadConversion } from './kit.js';
import { useEffect, useState } from './wordpress.js';

const PAUSE_MS = 250;

interface Readings {
  reading?: TextReading;
  /** Of the last text that could be read. The preview keeps it while a line is half typed. */
  sound?: TextReading;
}

/** Reads a text whenever typing pauses. */
export function useReading(text: string): Readings {
  const [readings, setReadings] = useState<Readings>({});
  useEffect(() => {
    if (!text.trim()) return setReadings({});
    let isCurrent = true;
    const read = async (): Promise<void> => {
      const reading = await loadConversion().then(
        ({ readText }) => readText(text),
        (error): TextReading => ({ text, error: messageOf(error), warnings: [] }),
      );
      if (isCurrent) setReadings(({ sound }) => ({ reading, sound: reading.diagram ? reading : sound }));
    };
    const timer = setTimeout(() => void read(), readings.reading ? PAUSE_MS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text]);
  return readings;
}
