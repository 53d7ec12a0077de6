import type { Strategy } from '../../core/model/records.js';

const polygon = (points: string): Strategy => ({ name: 'polygon', points });
const path = (d: string): Strategy => ({ name: 'path', d });

/** Shapes that several formats have, and the kit has no name for. */
export const OUTLINES = {
  trapezoid: polygon('15,0 85,0 100,40 0,40'),
  invertedTrapezoid: polygon('0,0 100,0 85,40 15,40'),
  leaningLeft: polygon('0,0 85,0 100,40 15,40'),
  triangle: polygon('50,0 100,80 0,80'),
  invertedTriangle: polygon('0,0 100,0 50,80'),
  pointer: polygon('0,0 80,50 0,100'),
  flag: polygon('0,0 100,0 100,40 0,40 12,20'),
  step: polygon('0,0 85,0 100,20 85,40 0,40 15,20'),
  house: polygon('50,0 100,20 100,60 0,60 0,20'),
  invertedHouse: polygon('0,0 100,0 100,40 50,60 0,40'),
  octagon: polygon('25,0 75,0 100,25 100,75 75,100 25,100 0,75 0,25'),
  document: path('M0 0H100V52C70 38 30 72 0 54Z'),
  subroutine: path('M0 0H100V40H0ZM7 0V40M93 0V40'),
  person: path('M0 100C0 62 14 50 38 46A24 24 0 1 1 62 46C86 50 100 62 100 100Z'),
};
