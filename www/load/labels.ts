import type { Meaning, Role, Shape, TableReport } from '../wasm/hubwright.js';

export const ROLE_LABELS: Record<Role, string> = {
  nodes: 'Nodes',
  node_values: 'Node values',
  flows: 'Flows',
  distances: 'Distances',
  unused: 'Not used',
};

/** A table's shape follows from its columns, so correcting those opens up the other roles. */
export const ROLES_OF: Record<Shape, Role[]> = {
  nodes: ['nodes', 'node_values', 'unused'],
  list: ['flows', 'distances', 'unused'],
  shipments: ['flows', 'distances', 'unused'],
  matrix: ['flows', 'distances', 'unused'],
  benchmark: ['flows', 'unused'],
  unknown: ['unused'],
};

export const MEANING_LABELS: Record<Meaning, string> = {
  id: 'Id',
  name: 'Name',
  lat: 'Latitude',
  lon: 'Longitude',
  x: 'x',
  y: 'y',
  point: 'Both coordinates',
  fixed_cost: 'Fixed cost',
  capacity: 'Capacity',
  candidate: 'Candidate',
  size: 'Size',
  hub: 'Hub today',
  origin: 'Origin',
  destination: 'Destination',
  flow: 'Flow',
  distance: 'Distance',
  origin_lat: 'Origin latitude',
  origin_lon: 'Origin longitude',
  origin_x: 'Origin x',
  origin_y: 'Origin y',
  origin_point: 'Origin coordinates',
  destination_lat: 'Destination latitude',
  destination_lon: 'Destination longitude',
  destination_x: 'Destination x',
  destination_y: 'Destination y',
  destination_point: 'Destination coordinates',
  unused: 'Not used',
};

export const tableName = ({ file, sheet }: TableReport) => (sheet ? `${file}, sheet “${sheet}”` : file);
