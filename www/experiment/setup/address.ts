import type { Options } from '../../shell/options.ts';

const DEFAULT = 'sga,cga,memetic';

/** Reads `sga,sga:injection=0.25:selection=roulette`: each a preset, and the options that depart from it. */
export function readConfigurations(text = DEFAULT): Options[] {
  return text.split(',').map((configuration) => {
    const [algorithm = '', ...options] = configuration.split(':');
    return { ...Object.fromEntries(new URLSearchParams(options.join('&'))), algorithm };
  });
}

export function writeConfigurations(configurations: Partial<Options>[]): string | undefined {
  const write = ({ algorithm, ...options }: Partial<Options>) => {
    const given = Object.entries(options).flatMap(([name, text]) =>
      text ? `${name}=${encodeURIComponent(text)}` : [],
    );
    return [algorithm, ...given].join(':');
  };
  const text = configurations.map(write).join(',');
  return text === DEFAULT ? undefined : text;
}
