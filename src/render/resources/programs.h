#pragma once

#include "render/resources/program.h"

#include <QElapsedTimer>

#include <deque>
#include <future>

namespace lb {

/// Compiles each recipe when it is first drawn with, and keeps it.
class Programs {
public:
    explicit Programs(ShaderForm form) : m_form(form) {}

    /// The program, made current and with its switches set.
    Result<Program*> use(const ShaderRecipe& recipe);
    /// The same. But while stand-ins are allowed, a new one is compiled in the background, and this gives null until it
    /// is ready.
    Result<Program*> useIfReady(const ShaderRecipe& recipe);

    /// Starts on those that are new in the background, if there are several. use() then finds them sooner.
    void compileAhead(const std::vector<ShaderRecipe>& recipes);

    /// Runs a task on another thread, in a context that shares this one's objects.
    std::function<void(std::function<void()>)> runInBackground;
    bool allowsStandIns = false;
    /// Before each picture or frame. Programs that none of the last few used may be dropped.
    void beginPicture();
    /// How many programs this picture has had to do without.
    size_t missed() const { return m_missed.size(); }
    /// How many of those are ready by now.
    size_t missedButReady() const;

    ShaderForm form() const { return m_form; }
    /// In the order of their first use.
    std::vector<ShaderRecipe> recipes() const;

    /// All programs so far count as spare until they are used again.
    void markSpare() { m_spareUntil = m_clock; }
    /// Drops the spare ones that are over their budget, the oldest first.
    void trimSpare();

    /// Runs the current program on every pixel of the viewport.
    void drawScreen() const;
    /// For a vertex shader that needs no attributes.
    void drawStrip(int corners) const;

private:
    using Linked = Result<std::unique_ptr<Program>>;

    struct Entry {
        Linked program;
        ShaderRecipe recipe;
        size_t firstUse = 0;
        size_t lastUse = 0;
    };
    struct Compile {
        struct Task {
            std::packaged_task<Linked()> link;
            std::atomic_flag isTaken; ///< By the background, or by a use() that cannot wait for its turn.
        };

        /// The background holds it only weakly, so one that nobody wants any more is not started.
        std::shared_ptr<Task> task;
        std::future<Linked> result;

        bool isReady() const { return result.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }
    };

    Result<Program*> activate(Entry& entry, const ShaderRecipe& recipe);
    Compile startCompile(const ShaderRecipe& recipe) const;
    /// Of those that were last used up to that time.
    void keepNewest(size_t count, size_t until);

    ShaderForm m_form;
    std::map<QString, Entry> m_programs;
    std::map<QString, Compile> m_compiles;
    QSet<QString> m_missed;
    QSet<QString> m_missedBefore;
    size_t m_clock = 0;
    size_t m_spareUntil = 0;
    std::deque<size_t> m_pictureStarts;
    QElapsedTimer m_sinceFirstNew; ///< In this picture.
    GlVertexArray m_noVertices;
};

} // namespace lb
