#pragma once

#include "output/annotations.h"

namespace lb {

/// What the window wants traced.
struct TraceOrder {
    Stage stage;
    QSize size;
    /// Orders that share it share their samples. Cancelling it gives those up.
    std::shared_ptr<Progress> progress;
    int number = 0;
    bool isPaused = false;
};

struct TraceReport {
    std::shared_ptr<const Progress> progress; ///< The order's.
    int order = 0;
    int samples = 0;
    std::optional<double> secondsLeft;
    bool isFinal = false;
    std::optional<Error> error;
    // Only what is new:
    QImage picture;
    std::optional<double> meanError;
    std::optional<ComparedColors> compared;
    std::optional<ProbePaths> paths;
};

/// A traced picture, made in steps that are each worth telling of. The order may change between any two.
class TraceRun {
public:
    void take(const TraceOrder& order);
    bool hasWork() const;
    /// How long to wait for another order before the next step, since a sample would hold up a slider that is dragged.
    std::chrono::milliseconds rest() const;
    TraceReport step(Renderer& renderer);
    /// Ends the work on this order.
    TraceReport giveUp(const Error& error);

private:
    Result<> advance(Renderer& renderer, TraceReport& report);
    Result<> sketch(Renderer& renderer, TraceReport& report);
    Result<> addSamples(Renderer& renderer);
    Result<> develop(Renderer& renderer, TraceReport& report);
    bool isDone() const;
    bool isWorthDeveloping() const;

    /// What goes with the samples.
    struct State {
        bool isSketched = false;
        bool hasFailed = false;
        bool looksDifferent = false;
        int samples = 0;
        int shownSamples = 0;
        int timedSamples = 0;
        double timedSeconds = 0;
        double developSeconds = 0;
        double secondsSinceShown = 0;
        std::chrono::steady_clock::time_point restsUntil;
    };

    TraceOrder m_order;
    State m_state;
    bool m_needsPaths = false;
};

} // namespace lb
