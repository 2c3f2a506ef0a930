import { expect } from 'vitest';
import { BACK_ENDS, braid, scratch } from '../support.js';

const moduleNeeding = (name) => ({
  [`${name}/module.yaml`]: `src: "empty.bl"\nlink: "absent_${name}"\ndebian_package: "lib${name}1"\n`,
  [`${name}/empty.bl`]: '',
});

for (const { name, braidFlags, test } of BACK_ENDS) {
  test(`missing libraries are reported with their Debian packages (${name})`, () => {
    const cwd = scratch({
      ...moduleNeeding('one'),
      ...moduleNeeding('two'),
      'main.bl': '#import "one"\n#import "two"\nmain :: fn () s32 { return 0; }\n',
    });
    for (const command of ['build', 'run']) {
      const { status, stderr } = braid([command, ...braidFlags, 'main.bl'], { cwd });
      expect(stderr).toContain("cannot find the libraries 'absent_one', 'absent_two'");
      expect(stderr).toContain('apt install libone1 libtwo1');
      expect(status).toBe(1);
    }
  });
}
