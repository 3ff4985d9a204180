#pragma once

#include <QString>
#include <qt_windows.h>

#include <memory>
#include <system_error>

namespace lb {

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using OwnedHandle = std::unique_ptr<void, HandleCloser>;

inline std::error_code lastWindowsError() {
    return {int(GetLastError()), std::system_category()};
}

} // namespace lb
