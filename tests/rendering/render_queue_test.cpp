#include "rendering/render_request.h"

#include <QSemaphore>
#include <QTest>
#include <QThread>
#include <gmock/gmock.h>

namespace lb::test {
namespace {

/// Requests that deliver a number.
class Queue : public testing::Test {
protected:
    void ask(
        RenderRequest& request, int number, const std::function<void(Progress&)>& work = [](Progress&) {}) {
        request.start(
            [=](Renderer&, Progress& progress) {
                work(progress);
                return Result<int>(number);
            },
            [this](const Result<int>& result) { delivered.push_back(result.value_or(-1)); });
    }

    /// It runs until `release` is released.
    void askAndHold(RenderRequest& request, int number) {
        ask(request, number, [this](Progress&) {
            started.release();
            release.acquire();
        });
        started.acquire();
    }

    static void finish(const RenderRequest& request) {
        ASSERT_TRUE(QTest::qWaitFor([&] { return !request.isRunning(); }, 60000));
    }

    QSemaphore started;
    QSemaphore release;
    std::vector<int> delivered;
    RenderQueue queue;
    RenderQueue::RendererId renderer = queue.addRenderer();
};

TEST_F(Queue, TheNewestOfAKindTakesThePlaceOfThoseThatWait) {
    RenderRequest frames(queue, renderer);
    RenderRequest plots(queue, renderer);
    askAndHold(frames, 1);
    ask(frames, 2);
    ask(plots, 10);
    ask(frames, 3);
    release.release();
    finish(frames);
    EXPECT_THAT(delivered, testing::ElementsAre(1, 10, 3));
}

TEST_F(Queue, WorkThatIsCancelledOrOutlivesItsRequestIsNotDelivered) {
    RenderRequest cancelled(queue, renderer);
    askAndHold(cancelled, 1);
    cancelled.cancel();
    release.release();
    {
        RenderRequest gone(queue, renderer);
        askAndHold(gone, 2);
    }
    release.release();
    ask(cancelled, 3);
    finish(cancelled);
    EXPECT_THAT(delivered, testing::ElementsAre(3));
}

TEST_F(Queue, ALongJobHoldsUpNoFrameAndGivesWayToANewerOne) {
    RenderRequest job(queue);
    ask(job, 1, [this](const Progress& progress) {
        for (started.release(); !progress.cancelled;)
            QThread::msleep(1);
    });
    started.acquire();
    RenderRequest frames(queue, renderer);
    ask(frames, 10);
    finish(frames);
    ask(job, 2);
    finish(job);
    EXPECT_THAT(delivered, testing::ElementsAre(10, 2));
}

} // namespace
} // namespace lb::test
