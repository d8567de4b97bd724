#include "engine/wavefront/pruning.hpp"

namespace flotilla::engine {

template class BlockRun<CoreModel, Pruning>;

}  // namespace flotilla::engine
