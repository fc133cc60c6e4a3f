import type { Candidate, ConstructionStep, Mark, Tone } from '../../wasm/hubwright.js';

/** Each pick is shown in three stages. */
export const STAGES = ['Score', 'List', 'Pick'] as const;
export type Stage = (typeof STAGES)[number];

/** So many candidates are named, in the table and on the map. */
export const RANKS_SHOWN = 10;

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
  const named = (stage === 'Score' ? (draw?.candidates ?? []) : listed).slice(0, RANKS_SHOWN);
  return [
    ...hubs.flatMap((hub) => reach(hub, 'good')),
    ...picked.flatMap(({ node }) => reach(node, 'accent')),
    discs(stage === 'Score' ? (draw?.candidates ?? []) : listed, 'accent'),
    ...dots(uncovered, 'bad'),
    ...dots(hubs, 'good'),
    { kind: 'rings', nodes: hubs, tone: 'good' },
    { kind: 'rings', nodes: picked.map(({ node }) => node), tone: 'plain' },
    { kind: 'labels', labels: [...new Set([...picked, ...named])].map(({ node, label }) => [node, label]) },
  ];
}
