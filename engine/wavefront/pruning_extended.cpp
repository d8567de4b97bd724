#include "engine/wavefront/pruning.hpp"

namespace flotilla::engine {

template class BlockRun<ExtendedModel, Pruning>;

}  // namespace flotilla::engine
