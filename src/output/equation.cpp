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
    return "<div class='note'>" + text + "</div>";
}

QString term(const QString& name, const QString& formula, const NamedValues& values, Color result) {
    const QString steps =
        formula.isEmpty() ? QString()
                          : filledIn(formula, values, false) + "<br>= " + filledIn(formula, values, true) + "<br>= ";
    return "<div style='margin-top:4px; margin-left:8px'>" + name + " = " + steps + swatch(result) + "<b>" +
           numeral(result) + "</b></div>";
}

QString heading(const QString& text) {
    return "<div class='heading'>" + text.toHtmlEscaped() + "</div>";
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
    if (site.specularWeight != 0 && (!model.specularFormula.isEmpty() || model.key == customReflection))
        html += term("specular", (tinted ? "{T} × " : "") + model.specularFormula, values, light.specular);
    return html;
}

/// No one L stands for a panel, so there is no product to show.
QString panelBlock(const ProbeSite& site, const LightTerms& light) {
    return note("Summed over the panel; the highlight is the first sample's estimate.") +
           (site.diffuseWeight != 0 ? term("diffuse", {}, {}, light.diffuse) : "") +
           (site.specularWeight != 0 ? term("specular", {}, {}, light.specular) : "");
}

/// Gouraud's colour, from those of the corners.
QString blendBlock(const Probe& probe) {
    QStringList symbols;
    QStringList numbers;
    Color sum(0);
    for (const ProbeSite& site : probe.sites) {
        if (!site.name.startsWith("Vertex"))
            continue;
        const double withHighlight = probe.sites.size() == 3 ? 1 : 0; // Otherwise the pixel computes that.
        Color color =
            probe.baked ? Color(0) : site.ambient + site.environmentDiffuse + withHighlight * site.environmentSpecular;
        for (const LightTerms& light : site.lights)
            color += light.diffuse + withHighlight * light.specular;
        sum += site.diffuseWeight * color;
        symbols << QString("<i>w<sub>%1</sub></i> × <i>%1</i>").arg(site.name.right(1));
        numbers << numeral(Vec3(site.diffuseWeight)) + " × " + swatch(color) + numeral(color);
    }
    return symbols.isEmpty() ? QString()
                             : "<div style='margin-top:4px; margin-left:8px'>blend = " + symbols.join(" + ") +
                                   "<div>= " + numbers.join("</div><div>+ ") + "</div><div>= " + swatch(sum) + "<b>" +
                                   numeral(sum) + "</b></div></div>";
}

/// The terms of the one light that is inspected, or Gouraud's sum.
QString briefEquation(const Probe& probe, const ReflectionModel& model, const Scene& scene) {
    const size_t light = scene.lights.placeOf(scene.inspect.light);
    if (QString blend = blendBlock(probe);
        !blend.isEmpty() || light >= probe.lights.size() || !scene.lights[light].enabled)
        return blend + (probe.sites.size() == 3 && probe.emissive == Color(0) ? QString()
                                                                              : term("colour", {}, {}, probe.color));
    const ProbeSite& site = probe.sites.front();
    LightTerms terms = site.lights[light];
    std::erase_if(terms.values, [](const auto& each) { return each.first == "reach"; });
    QString html = scene.lights[light].hasArea() ? panelBlock(site, terms) : lightBlock(site, terms, model, scene);
    return html.replace("<br>", " ").remove(note({})) + term("colour", {}, {}, probe.color);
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

QString equationStyleSheet(bool onLightBackground) {
    return QString(".note { color: %1; margin-left: 8px; } .heading { color: %2; font-weight: 600; margin-top: 8px; }")
        .arg(onLightBackground ? "#555a63" : "#9da2ac", onLightBackground ? "#9a5b00" : "#f2b04b");
}

QString typesetEquation(const Probe& probe, const Scene& scene, EquationLength length) {
    if (const ReflectionModel& model = reflectionModel(probe.reflection); length == EquationLength::Brief)
        return briefEquation(probe, probe.layers ? withLayers(model, *probe.layers) : model, scene);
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
    html += blendBlock(probe);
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

QString typesetPaths(const std::vector<TracedPath>& paths, EquationLength length) {
    const bool isBrief = length == EquationLength::Brief;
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
        for (const PathVertex& vertex :
             isBrief&& paths.size() > 1 ? std::span<const PathVertex>() : paths[index].vertices)
            rows += row({}, QString::number(vertex.bounce), vertex.material.toHtmlEscaped(),
                        QString::number(100 * luminance(vertex.weight), 'f', 0) + '%', amount(vertex.added));
    }
    const QString titles =
        isBrief && paths.size() > 1 ? QString() : row("font-style:italic", "Bounce", "Surface", "Weight", "Adds");
    QString table = "<table width='100%' cellspacing='0'>" + titles + rows + "</table>";
    if (isBrief)
        return table;
    table += note("In luminance. The traced pixel is the mean of all its samples.");
    return (paths.empty() ? QString() : table + "<hr>") +
           "<div>The terms below are those of <b>real time</b>, with no bounces.</div>";
}

} // namespace lb
