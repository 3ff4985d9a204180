#pragma once

#include "base/result.h"

namespace lb {

/// The file of Open Image Denoise 2, which is then loaded. If it is not installed, the error says how to get it.
Result<QString> findOidn();

} // namespace lb
