#include "base/memory.h"

#include "system/system.h"

#include <QException>

#include <cerrno>
#include <csignal>
#include <cstdlib>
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

void exitWhenMemoryRunsOut(const char* message) {
    static const char* lastWords = nullptr; // A handler can reach nothing else.
    lastWords = message;
    std::set_terminate([] {
        if (isOutOfMemory(std::current_exception()))
            exitAtOnce(lastWords, 1);
        std::abort();
    });
    for (const int crash : {SIGABRT, SIGSEGV}) {
        std::signal(crash, [](int signal) {
            if (errno == ENOMEM) // The last thing that failed on this thread was an allocation.
                exitAtOnce(lastWords, 1);
            std::signal(signal, SIG_DFL);
            std::raise(signal);
        });
    }
}

} // namespace lb
