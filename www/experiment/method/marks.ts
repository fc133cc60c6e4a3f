import type { Candidate, ConstructionStep, Mark, Tone } from '../../wasm/hubwright.js';

/** Each pick is shown in three stages. */
export const STAGES = ['Score', 'List', 'Pick'] as const;
export type Stage = (typeof STAGES)[number];

/** A route of one node is a dot. */
const dots = (nodes: number[], tone: Tone): Mark[] => nodes.map((node) => ({ kind: 'route', nodes: [node], tone }));

const discs = (candidates: Candidate[], tone: Tone): Mark => ({
  kind: 'scores',
  scores: candidates.map(({ node, score }) => [node, score]),
  tone,
});

export function constructionMarks({ hubs, circle, uncovered, draw }: ConstructionStep, stage: Stage): Mark[] {
  const reach = (node: number, tone: Tone): Mark[] => (circle ? [{ kind: 'reach', node, radius: circle, tone }] : []);
  const listed = draw?.candidates.filter((candidate) => candidate.listed) ?? [];
  const picked = listed.filter(({ node }) => stage === 'Pick' && node === draw?.pick);
  return [
    ...hubs.flatMap((hub) => reach(hub, 'good')),
    ...picked.flatMap(({ node }) => reach(node, 'accent')),
    discs(stage === 'Score' ? (draw?.candidates ?? []) : listed, 'accent'),
    ...dots(uncovered, 'bad'),
    ...dots(hubs, 'good'),
    { kind: 'rings', nodes: hubs, tone: 'good' },
    ...picked.flatMap(({ node, label }): Mark[] => [
      { kind: 'rings', nodes: [node], tone: 'plain' },
      { kind: 'note', node, text: label },
    ]),
  ];
}
