#pragma once

#include <QByteArray>

#include <atomic>
#include <functional>

namespace lb::test {

/// Counts the calls of one OpenGL function on all threads: `GlSpy<epoxy_glFinish>`. Make and destroy it while nothing
/// draws.
template <auto& Pointer, class = std::remove_reference_t<decltype(Pointer)>>
class GlSpy;

template <auto& Pointer, class Returned, class... Arguments>
class GlSpy<Pointer, Returned (*)(Arguments...)> {
public:
    /// `watch` runs before each call.
    explicit GlSpy(std::function<void(Arguments...)> watch = [](Arguments...) {}) : m_watch(std::move(watch)) {
        current = this;
        hook();
    }
    ~GlSpy() { Pointer = m_real; }
    Q_DISABLE_COPY_MOVE(GlSpy)

    int calls() const { return m_calls; }

private:
    void hook() { m_real = std::exchange(Pointer, &called); }

    static Returned called(Arguments... arguments) {
        ++current->m_calls;
        current->m_watch(arguments...);
        if (current->m_isResolved.exchange(true))
            return current->m_real(arguments...);
        // At a function's first call, libepoxy looks for its own stub in the pointer, and puts the driver's there.
        Pointer = current->m_real;
        const struct HookAgain {
            ~HookAgain() { current->hook(); }
        } afterwards;
        return current->m_real(arguments...);
    }

    static inline GlSpy* current = nullptr;
    std::function<void(Arguments...)> m_watch;
    Returned (*m_real)(Arguments...) = nullptr;
    std::atomic<bool> m_isResolved = false;
    std::atomic<int> m_calls = 0;
};

/// Has the renderers that are made meanwhile use the "software" or the "hardware" profile.
class ForcedProfile {
public:
    explicit ForcedProfile(const char* kind) : m_before(qgetenv("LIGHTBENCH_PROFILE")) {
        qputenv("LIGHTBENCH_PROFILE", kind);
    }
    ~ForcedProfile() { qputenv("LIGHTBENCH_PROFILE", m_before); }
    Q_DISABLE_COPY_MOVE(ForcedProfile)

private:
    QByteArray m_before;
};

} // namespace lb::test
