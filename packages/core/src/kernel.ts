// The build leaves this as a re-export, so that a bundle with a plugin in it holds the kernel only once.
export {
  type Change,
  type ChangeEvent,
  ConfigError,
  type Edit,
  type Issue,
  type Layer,
  type Layers,
  type LayersOptions,
  type Limits,
  type LoadContext,
  loadLayers,
  type Origin,
  type Path,
  type Provider,
  type WatchEvents,
  type WriteContext,
} from './index.js'
