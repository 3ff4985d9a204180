#include "base/memory.h"

#include <QException>

#include <system_error>

namespace lb {

bool isOutOfMemory(const std::exception_ptr& exception) {
    try {
        if (exception)
            std::rethrow_exception(exception);
        return false;
    } catch (const std::bad_alloc&) {
        return true;
    } catch (const QUnhandledException& passedOn) {
        return isOutOfMemory(passedOn.exception());
    } catch (const std::system_error& error) {
        return error.code() == std::errc::resource_unavailable_try_again ||
               error.code() == std::errc::not_enough_memory;
    } catch (...) {
        return false;
    }
}

} // namespace lb
