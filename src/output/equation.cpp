#include "output/equation.h"

#include "output/path_marks.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

namespace lb {
namespace {

QString numeral(Vec3 value) {
    const auto digits = [](double number) {
        return QString::number(std::round(number * 1000) / 1000 + 0.0, 'g', 7).replace('-', "−");
    };
    const QStringList channels{digits(value.r), digits(value.g), digits(value.b)};
    return channels.count(channels[0]) == 3 ? channels[0] : '(' + channels.join(",&nbsp;") + ')';
}

QString symbol(const QString& name) {
    static const QRegularExpression indexed("^([KEF])([a-z]+)$");
    return "<i>" + QString(name).replace(indexed, "\\1<sub>\\2</sub>").toUtf8() + "</i>";
}

/// A formula's {names}, as symbols or as numbers.
QString filledIn(QString formula, const NamedValues& values, bool withNumbers) {
    for (const auto& [name, value] : values)
        formula.replace('{' + name + '}', withNumbers ? numeral(value) : symbol(name));
    return formula;
}

QString swatch(Color color) {
    return "<span style='background:" + hexFromColor(color) + "'>&nbsp;&nbsp;&nbsp;&nbsp;</span>&nbsp;";
}

QString note(const QString& text) {
    return "<div style='color:#9da2ac; margin-left:8px'>" + text + "</div>";
}

QString term(const QString& name, const QString& formula, const NamedValues& values, Color result) {
    const QString steps =
        formula.isEmpty() ? QString()
                          : filledIn(formula, values, false) + "<br>= " + filledIn(formula, values, true) + "<br>= ";
    return "<div style='margin-top:4px; margin-left:8px'>" + name + " = " + steps + swatch(result) + "<b>" +
           numeral(result) + "</b></div>";
}

QString heading(const QString& text) {
    return "<div style='color:#f2b04b; font-weight:600; margin-top:8px'>" + text.toHtmlEscaped() + "</div>";
}

/// pbr's formulas with the factors of shaders/layers/stack.glsl that these layers bring.
ReflectionModel withLayers(ReflectionModel model, Layers layers) {
    model.diffuseFormula = "{entering} × {matte} × {Ed} × |{N·L}|";
    QString specular = "π × |{N·L}| × {F} × {D} × {Vis}";
    if (layers.testFlag(Layer::Sheen)) {
        model.diffuseFormula.prepend("{underSheen} × ");
        specular = "({underSheen} × " + specular + " + {sheen})";
    }
    if (layers.testFlag(Layer::Clearcoat)) {
        model.diffuseFormula.prepend("{underCoat} × ");
        specular = "({underCoat} × " + specular + " + {coat})";
    }
    model.specularFormula = "{Es} × " + specular;
    return model;
}

QString lightBlock(const ProbeSite& site, const LightTerms& light, const ReflectionModel& model, const Scene& scene) {
    NamedValues values = light.values;
    values.insert(values.end(), site.values.begin(), site.values.end());
    QStringList inputs;
    for (const auto& [name, value] : light.values)
        if (name == "reach" || (name == "shadow" && value != Vec3(1)) ||
            (model.key == customReflection && !name.contains("·") && !name.startsWith('E') && name != "shadow"))
            inputs << symbol(name) + "&nbsp;=&nbsp;" + numeral(value);
    if (glm::dot(site.normal, light.toLight) <= 0 && light.diffuse == Color(0) && light.specular == Color(0))
        return note(filledIn("{N·L} = ", values, false) + filledIn("{N·L}", values, true) +
                    ": it is behind the surface and adds 0");
    QString html = note(inputs.join(", "));
    if (site.diffuseWeight != 0)
        html += term("diffuse", model.diffuseFormula, values, light.diffuse);
    const bool tinted = scene.shading.textureTintsSpecular && !model.specularFormula.isEmpty();
    if (site.specularWeight != 0)
        html += term("specular", (tinted ? "{T} × " : "") + model.specularFormula, values, light.specular);
    return html;
}

/// No one L stands for a panel, so there is no product to show.
QString panelBlock(const ProbeSite& site, const LightTerms& light) {
    return note("Summed over the panel; the highlight is the first sample's estimate.") +
           (site.diffuseWeight != 0 ? term("diffuse", {}, {}, light.diffuse) : "") +
           (site.specularWeight != 0 ? term("specular", {}, {}, light.specular) : "");
}

QString siteBlock(const ProbeSite& site, const Probe& probe, const Scene& scene) {
    const ReflectionModel model =
        probe.layers ? withLayers(reflectionModel(probe.reflection), *probe.layers) : reflectionModel(probe.reflection);
    QString html;
    if (probe.sites.size() > 1 || site.name != "Pixel")
        html += "<hr><b>" + site.name + "</b>" +
                (probe.sites.size() > 1 && site.name != "Pixel" ? ", weight " + numeral(Vec3(site.diffuseWeight)) : "");
    for (size_t i = 0; i < site.lights.size(); ++i)
        if (scene.lights[i].enabled)
            html += heading(displayName(scene.lights[i], int(i))) +
                    (scene.lights[i].hasArea() ? panelBlock(site, site.lights[i])
                                               : lightBlock(site, site.lights[i], model, scene));
    if (probe.baked) // It is read at the pixel, wherever the lights are computed.
        return html;
    NamedValues values = site.values;
    values.emplace_back("ambient", totalAmbient(scene));
    const auto dims = [&](const QString& name) {
        return std::ranges::any_of(values,
                                   [&](const auto& each) { return each.first == name && each.second != Vec3(1); });
    };
    QString rest;
    if (site.ambient != Color(0) && site.diffuseWeight != 0)
        rest += term("ambient",
                     QString("{T} × {Ka} × {ambient}") + (scene.occlusion > 0 || dims("open") ? " × {open}" : "") +
                         (dims("underLayers") ? " × {underLayers}" : ""),
                     values, site.ambient);
    if (!scene.environment.source.empty() && site.diffuseWeight != 0)
        rest += term("environment, diffuse", {}, {}, site.environmentDiffuse);
    if (!scene.environment.source.empty() && site.specularWeight != 0)
        rest += term("environment, specular", {}, {}, site.environmentSpecular);
    return rest.isEmpty() ? html : html + heading("From all around") + rest;
}

} // namespace

QString typesetEquation(const Probe& probe, const Scene& scene) {
    NamedValues parts{
        {"emissive", probe.emissive}, {"ambient", probe.ambient}, {"environment", probe.environment},
        {"diffuse", Color(0)},        {"specular", Color(0)},     {"transmitted", probe.passed * probe.seen}};
    for (const LightTerms& light : probe.lights) {
        parts[3].second += light.diffuse;
        parts[4].second += light.specular;
    }
    parts.emplace_back("baked", probe.baked.value_or(Color(0)));
    QStringList sum;
    for (const auto& [name, value] : parts)
        if (value != Color(0) || name == "diffuse")
            sum << '{' + name + '}';
    QString html = heading((probe.object > 0 ? scene.objectName(probe.object) + ": " : QString()) + probe.material +
                           ", " + reflectionModel(probe.reflection).label) +
                   term("colour", sum.join(" + "), parts, probe.color);
    if (const auto light = keyToFill(probe)) {
        const QString key = displayName(scene.lights[light->key], int(light->key)).toHtmlEscaped();
        html += note(std::isinf(light->ratio)
                         ? "Key to fill: " + key + " is the only light here."
                         : QString::asprintf("Key to fill: <b>%.1f&nbsp;:&nbsp;1</b>, or %.1f stops, for ",
                                             light->ratio, std::log2(light->ratio)) +
                               key + '.');
    }
    if (probe.opacity < 1)
        html += note("It is blended with what lies behind, at an opacity of " + numeral(Vec3(probe.opacity)) + '.');
    if (probe.layers == Layers(Layer::Unlit))
        return html + note("It is unlit: its colour counts as emissive, and no light adds to it.");
    for (const ProbeSite& site : probe.sites)
        html += siteBlock(site, probe, scene);
    if (probe.baked)
        html += heading("From the light map") + term("baked", {}, {}, *probe.baked) +
                term("environment, specular", {}, {}, probe.environment);
    if (probe.passed != Color(0))
        html += heading("Through the glass") + term("transmitted", "{passed} × {seen}",
                                                    {{"passed", probe.passed}, {"seen", probe.seen}},
                                                    probe.passed * probe.seen);
    return html;
}

QString typesetPaths(const std::vector<TracedPath>& paths) {
    const auto amount = [](Color color) {
        return QString::number(luminance(color), 'f', 3) + "&nbsp;" + swatch(color);
    };
    const auto row = [](const QString& style, const QString& bounce, const QString& name, const QString& weight,
                        const QString& added) {
        return "<tr style='" + style + "'><td>" + bounce + "</td><td>" + name + "</td><td align='right'>" + weight +
               "</td><td align='right' style='white-space:nowrap'>" + added + "</td></tr>";
    };
    QString rows;
    for (size_t index = 0; index < paths.size(); ++index) {
        rows += row("font-weight:600; color:" + pathColor(index).name(), QString("Path&nbsp;%1").arg(index + 1), {}, {},
                    amount(paths[index].color));
        for (const PathVertex& vertex : paths[index].vertices)
            rows += row({}, QString::number(vertex.bounce), vertex.material.toHtmlEscaped(),
                        QString::number(100 * luminance(vertex.weight), 'f', 0) + '%', amount(vertex.added));
    }
    const QString table = "<table width='100%' cellspacing='0'>" +
                          row("color:#9da2ac", "Bounce", "Surface", "Weight", "Adds") + rows + "</table>" +
                          note("In luminance. The traced pixel is the mean of all its paths.");
    return (paths.empty() ? QString() : table + "<hr>") +
           "<div>The terms below are those of <b>real time</b>, with no bounces.</div>";
}

} // namespace lb
