#pragma once

#include "programs/shader_program.h"
#include "scene/scene.h"

namespace lb {

/// Whether an input of that kind and type can take a feed.
bool canFeed(Feed feed, const ProgramInput& input);

/// The control for so many of the numbers of an input that the user sets.
Parameter parameterOfInput(const ProgramInput& input, int rows);

/// What feeds each input of a program in one scene: its guess, unless the scene overrules that.
class Wiring {
public:
    /// Both must outlive it.
    Wiring(const ShaderProgram& program, const Scene& scene);

    const Binding& binding(size_t input) const { return m_bindings[input]; }
    bool has(Feed feed) const;
    /// Whether a guess that may be wrong is in effect.
    bool isDoubtful(size_t input) const;
    /// The scene's value for a uniform, or the start of a control. Nothing for what a binding feeds.
    std::optional<std::vector<double>> ownValue(size_t input) const;

    struct FedLight {
        size_t place = 0; ///< Among the scene's.
        /// It is of another kind. That happens only where the program would otherwise get no light at all.
        bool standsIn = false;
    };
    /// Nothing for a spare one.
    std::optional<FedLight> lightOf(LightList list, int index) const;
    /// How many of a list the program has room for and gets.
    int lightCount(LightList list) const;
    /// The share of the scene's ambient light that a binding carries, so that all of it is counted once.
    Color ambientOf(const Binding& binding) const;

    /// "position of Key, world space"
    QString describe(const Binding& binding) const;
    /// Of bindings and values that the scene has, but the program cannot take.
    const QStringList& warnings() const { return m_warnings; }

private:
    using Slot = std::pair<LightList, int>;
    void overrule(const QString& name, const QString& text);
    void checkValue(const QString& name, const UniformValue& value);
    void shareOutLights();
    std::optional<Slot> slotWithSceneAmbient() const;
    QString describeLight(const Binding& binding) const;

    const ShaderProgram& m_program;
    const Scene& m_scene;
    std::vector<Binding> m_bindings;
    std::vector<Slot> m_slots; ///< The lights that the program asks for, in its order.
    std::map<Slot, FedLight> m_lights;
    QStringList m_warnings;
};

} // namespace lb
