/** @file
 * The interface of C++ objects that can stand in for a C handle.
 */
#ifndef GNOMON_SUNDIALS_CONVERTIBLETO_HPP
#define GNOMON_SUNDIALS_CONVERTIBLETO_HPP

namespace sundials {

template <class T>
class ConvertibleTo {
 public:
  virtual T Convert() = 0;
  virtual T Convert() const = 0;
  virtual operator T() = 0;
  virtual operator T() const = 0;
  virtual ~ConvertibleTo() = default;
};

}  // namespace sundials

#endif
