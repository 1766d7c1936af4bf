// Any CRS → NAD83 degrees.
#include "geometry/reprojector.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "geometry/proj_handles.hpp"
#include "geometry/shapes.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

std::pair<double, double> semi_axes_in(PJ_CONTEXT* context, const PJ* crs) {
    const ProjObject ellipsoid{proj_get_ellipsoid(context, crs)};
    double major = 0;
    double minor = 0;
    proj_ellipsoid_get_parameters(context, ellipsoid.get(), &major, &minor, nullptr, nullptr);
    return {major, minor};
}

/// False for angles about a rotated pole, from another meridian than Greenwich's, or in another unit.
bool has_usual_angles(PJ_CONTEXT* context, const PJ* geodetic) {
    const ProjObject meridian{proj_get_prime_meridian(context, geodetic)};
    const ProjObject axes{proj_crs_get_coordinate_system(context, geodetic)};
    double longitude = 0;
    double unit = 0;
    proj_prime_meridian_get_parameters(context, meridian.get(), &longitude, nullptr, nullptr);
    proj_cs_get_axis_info(context, axes.get(), 0, nullptr, nullptr, nullptr, &unit, nullptr, nullptr, nullptr);
    return proj_crs_is_derived(context, geodetic) == 0 && longitude == 0 && std::abs(unit - radians_in(1)) < 1e-12;
}

class Conversion {
public:
    explicit Conversion(const std::string& text) : m_context{quiet_proj_context()} {
        const ProjObject source = horizontal_crs(text);
        const ProjObject own_degrees{source ? proj_crs_get_geodetic_crs(context(), source.get()) : nullptr};
        if (!own_degrees) {
            throw InputError{fmt::format("the coordinate system {} is not known", in_quotes(text)),
                             "Give an EPSG code such as EPSG:26913, a PROJ string or WKT."};
        }
        const bool usual = has_usual_angles(context(), own_degrees.get());
        m_geographic = usual && proj_get_type(source.get()) != PJ_TYPE_PROJECTED_CRS;
        m_name = proj_get_name(source.get()) == nullptr ? text : proj_get_name(source.get());
        m_shifts = needs_shift(own_degrees.get());
        // WGS 84 stands for NAD83: without the US shift grids, PROJ knows a real shift from NAD27 only to it.
        const auto [major, minor] = semi_axes_in(context(), own_degrees.get());
        const std::string wanted =
            m_shifts ? "EPSG:4326" : fmt::format("+proj=longlat +a={} +b={} +type=crs", major, minor);
        const ProjObject other{m_shifts || !usual ? proj_create(context(), wanted.c_str()) : nullptr};
        const ProjObject operation{proj_create_crs_to_crs_from_pj(
            context(), source.get(), other ? other.get() : own_degrees.get(), nullptr, nullptr)};
        m_operation.reset(operation ? proj_normalize_for_visualization(context(), operation.get()) : nullptr);
        if (!m_operation) {
            throw InputError{fmt::format("{} cannot be converted to degrees", in_quotes(m_name)), "Give another CRS."};
        }
    }

    [[nodiscard]] bool geographic() const { return m_geographic; }

    std::string convert(std::span<double> x, std::span<double> y) const {
        const auto apply = [&](std::size_t first, std::size_t count) {
            proj_trans_generic(m_operation.get(), PJ_FWD, x.data() + first, sizeof(double), count, y.data() + first,
                               sizeof(double), count, nullptr, 0, 0, nullptr, 0, 0);
        };
        apply(0, x.size());
        if (!m_shifts) { return m_name + ", with no datum shift"; }
#if PROJ_AT_LEAST_VERSION(9, 1, 0)
        if (const ProjObject used{proj_trans_get_last_used_operation(m_operation.get())}) {
            const double accuracy = proj_coordoperation_get_accuracy(context(), used.get());
            return fmt::format("{}, by {}{}", m_name, proj_get_name(used.get()),
                               accuracy > 0 ? fmt::format(", good to {:.0f} m", accuracy) : "");
        }
#endif
        return m_name + ", shifted to NAD83";
    }

private:
    [[nodiscard]] PJ_CONTEXT* context() const { return m_context.get(); }

    [[nodiscard]] ProjObject horizontal_crs(std::string text) const {
        if (all_digits(text)) { text = "EPSG:" + text; }
        // The Spatial Allocator puts commas between a PROJ string's terms.
        for (std::size_t at = text.find(",+"); at != std::string::npos; at = text.find(",+", at)) { text[at] = ' '; }
        if (contains(text, "proj=") && !contains(text, "type=crs") && !contains(text, "[")) { text += " +type=crs"; }
        // A name such as "UTM" would match some CRS loosely, so only datums are taken by name.
        const bool is_name = text.find_first_of(":=[{") == std::string::npos;
        if (is_name && !has(std::array{"nad27", "nad83", "wgs84"}, fold(text))) { return nullptr; }
        ProjObject crs{proj_create(context(), text.c_str())};
        if (crs && proj_get_type(crs.get()) == PJ_TYPE_COMPOUND_CRS) {
            crs.reset(proj_crs_get_sub_crs(context(), crs.get(), 0));
        }
        if (crs && proj_get_type(crs.get()) == PJ_TYPE_BOUND_CRS) {
            ProjObject unbound{proj_get_source_crs(context(), crs.get())};
            const ProjObject degrees{proj_crs_get_geodetic_crs(context(), unbound.get())};
            // +towgs84 on a sphere would move it by 20 km.
            if (degrees && !needs_shift(degrees.get())) { return unbound; }
        }
        return crs && proj_is_crs(crs.get()) != 0 ? std::move(crs) : nullptr;
    }

    [[nodiscard]] bool needs_shift(const PJ* degrees) const {
        const auto [major, minor] = semi_axes_in(context(), degrees);
        constexpr double grs80_major = 6378137;
        return major != minor && major != grs80_major;
    }

    ProjContext m_context;
    ProjObject m_operation;
    std::string m_name;
    bool m_geographic = false;
    bool m_shifts = false;
};

class ProjReprojector final : public Reprojector {
public:
    [[nodiscard]] bool is_geographic(const std::string& crs) const override {
        if (is_plain_degrees(crs)) { return true; }
        auto conversion = borrow(crs);
        const bool geographic = conversion->geographic();
        give_back(crs, std::move(conversion));
        return geographic;
    }

    std::string to_degrees(const std::string& crs, std::span<double> x, std::span<double> y) const override {
        if (is_plain_degrees(crs)) { return "NAD83 or WGS 84 degrees, as they are"; }
        auto conversion = borrow(crs);
        std::string operation = conversion->convert(x, y);
        give_back(crs, std::move(conversion));
        return operation;
    }

private:
    /// A conversion serves one thread at a time, and takes milliseconds to make.
    std::unique_ptr<Conversion> borrow(const std::string& crs) const {
        {
            const std::lock_guard lock{m_mutex};
            if (auto node = m_idle.extract(crs)) { return std::move(node.mapped()); }
        }
        return std::make_unique<Conversion>(crs);
    }

    void give_back(const std::string& crs, std::unique_ptr<Conversion> conversion) const {
        const std::lock_guard lock{m_mutex};
        m_idle.emplace(crs, std::move(conversion));
    }

    mutable std::mutex m_mutex;
    mutable std::multimap<std::string, std::unique_ptr<Conversion>> m_idle;
};

}  // namespace

bool is_plain_degrees(std::string_view crs) {
    if (crs.find("DERIVINGCONVERSION") != std::string_view::npos) { return false; }
    return crs == "EPSG:4269" || crs == "EPSG:4326" || crs.starts_with("GEOGCRS[\"NAD83\"") ||
           crs.starts_with("GEOGCRS[\"WGS 84\"") || crs.starts_with("GEOGCS[\"GCS_North_American_1983\"") ||
           crs.starts_with("GEOGCS[\"GCS_WGS_1984\"");
}

std::string crs_to_use(const LayerSource& source, const std::string& own) {
    if (!source.crs.empty() || !own.empty()) { return source.crs.empty() ? own : source.crs; }
    try {
        if (!source.crs_if_none.empty()) { static_cast<void>(proj_reprojector().is_geographic(source.crs_if_none)); }
    } catch (const InputError&) {
        throw InputError{
            Place{source.file.string()},
            fmt::format("it states no coordinate system, and the catalog's is not known: {}", source.crs_if_none),
            "Give it a .prj, or correct its ELLIPSOID and PROJECTION in the catalog."};
    }
    return source.crs_if_none;
}

InputError not_on_earth(const Place& at, Point point, const std::string& crs) {
    return {at,
            fmt::format("{}, {} {}", plain_number(point.x), plain_number(point.y),
                        crs.empty() ? "is not in degrees, and the layer states no coordinate system"
                                    : "is not on earth in this coordinate system"),
            fmt::format("Give the layer's CRS, such as EPSG:26913 or a PROJ string: with {} for counties, and {} for "
                        "weights or, beside wells, as crs in a [[surrogate]].",
                        setting_name("counties_crs"), setting_name("crs"))};
}

std::optional<std::pair<double, double>> semi_axes_of(const std::string& terms) {
    const ProjContext context = quiet_proj_context();
    const ProjObject crs{proj_create(context.get(), fmt::format("+proj=longlat {} +type=crs", terms).c_str())};
    return crs ? std::optional{semi_axes_in(context.get(), crs.get())} : std::nullopt;
}

const Reprojector& proj_reprojector() {
    // Never destroyed: PROJ's own statics may be gone by the time ours would be.
    static const auto* const reprojector = new ProjReprojector;  // NOLINT(cppcoreguidelines-owning-memory)
    return *reprojector;
}

}  // namespace wellgrid
