import { expect } from 'vitest';
import { scratch, testWith } from '../support.js';
import { LANGUAGES, PROGRAMS, SIGNATURES, Trial } from './trials.js';

const CASE_COUNT = 15;

for (const kind of [PROGRAMS, SIGNATURES]) {
  for (const [index, language] of LANGUAGES.entries()) {
    testWith('gcc')(`generated ${kind.name} in ${language.name} give the expected results`, () => {
      const seeds = Array.from({ length: CASE_COUNT }, (_, at) => index * CASE_COUNT + at);
      const failures = new Trial(kind, language, scratch()).failures(seeds);
      expect(failures.map(({ testCase, way, symptom }) => `${testCase.name} (${way.name}): ${symptom}`)).toEqual([]);
    });
  }
}
