#include "integration/tools/tools.hpp"

#include "core/vector_access.hpp"

namespace gnomon {

Tools* Tools::of(Integrator& integrator) {
  if (integrator.tools == nullptr) integrator.tools.reset(new Tools);
  return integrator.tools.get();
}

bool Tools::clear_monitors() {
  bool are_whole = true;
  for (const auto& monitor : monitors) are_whole &= monitor->finish();
  monitors.shrink(0);
  is_timed = false;
  return are_whole;
}

bool Tools::set_name(size_t index, const char* name) {
  Array<char> text(duplicate(name));
  const size_t place =
      std::ranges::lower_bound(names, index, {}, &VariableName::index) - names.begin();
  if (text == nullptr) return false;
  if (place == names.size() || names[place].index != index) {
    if (!names.append({index, nullptr})) return false;
    std::rotate(&names[place], &names.back(), names.end());
  }
  names[place].text = std::move(text);
  return true;
}

const char* Tools::name_of(size_t index) const {
  const VariableName* found = std::ranges::lower_bound(names, index, {}, &VariableName::index);
  return found != names.end() && found->index == index ? found->text.get() : nullptr;
}

bool Tools::provide(size_t count, N_Vector pattern) {
  if (N_Vector old = vectors[0].get();
      old != nullptr && (length_if_known(old) != length_if_known(pattern) ||
                         old->ops->nvclone != pattern->ops->nvclone ||
                         host_elements(old).size() != host_elements(pattern).size())) {
    vectors = {};
    has_direction = false;
  }
  return std::all_of(vectors.begin(), vectors.begin() + count,
                     [&](Vector& slot) { return slot != nullptr || clone_into(slot, pattern); });
}

}  // namespace gnomon
