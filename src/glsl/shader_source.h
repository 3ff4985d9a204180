#pragma once

#include "base/result.h"
#include "glsl/table_glsl.h"
#include "scene/material_layers.h"
#include "scene/scene.h"

#include <QSet>
#include <QStringList>

namespace lb {

/// See DeviceProfile::usesGeneralShaders.
enum class ShaderForm { Specialized, General };

constexpr const char* stageBorder = "// <next stage>\n";

/// Which files a program is made of, and the constants that select the code in them.
struct ShaderRecipe {
    QString vertex = "screen.vert";
    QString geometry;
    QString fragment;
    QString constants;    ///< GLSL that is put before each stage.
    QString reflection;   ///< The GLSL that `#include "reflection.glsl"` stands for.
    bool isUsers = false; ///< Whether that is a custom model.
    /// What a general shader has as uniforms, and a specialized one as constants.
    std::vector<std::pair<const char*, bool>> switches;
    QString lightList; ///< FOR_EACH_LIGHT written out, for a specialized shader. Without it there is a loop.
    MapReads mapReads;
    QString overlays;                   ///< See overlayGlsl(). Without it, the files of shaders/overlays/ are left out.
    std::optional<Layers> layers;       ///< Without them, the files of shaders/layers/ are left out.
    QString usersVertex, usersFragment; ///< A translated program, for "users_vertex.glsl" and "users_fragment.glsl".
    std::vector<const char*> captured;  ///< The outputs of the vertex shader that transform feedback keeps.

    /// Whether Surface has the layers' inputs. A custom model may read them as it likes.
    bool hasLayerInputs() const { return layers || isUsers; }

    ShaderRecipe& flag(const QString& name, bool value);
    ShaderRecipe& addSwitch(const char* name, bool value);
    /// Declares a constant for each of `values`, and `name` as the chosen one.
    ShaderRecipe& choice(const QString& name, const QStringList& values, int chosen);

    QString key(ShaderForm form) const;
    /// The names in a custom model that assemble() gives userPrefix.
    QSet<QString> renamed() const;
    /// One stage, whole: its version, the constants, and the file with what it includes.
    /// A `following` file comes after a stageBorder, without what is included already.
    QString assemble(const QString& file, ShaderForm form = ShaderForm::Specialized,
                     const QString& following = {}) const;
};

/// A file of shaders/.
QString shaderFile(const QString& name);

/// The part of the vertex shader that computes this vector; empty for none.
QString vertexShaderOf(PerVertex vector);

/// "custom model, line 3: ...". The line is 0 where it is not known.
Error customShaderError(int line, const QString& cause);
/// The first error of a driver's log, as such an error.
Error errorForUser(const QString& log, const QString& source);

} // namespace lb
