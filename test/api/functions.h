/* Every public function, in a form that a test can call with values of its choice. The table is
 * generated from the headers by functions.py. */
#ifndef GNOMON_TEST_API_FUNCTIONS_H
#define GNOMON_TEST_API_FUNCTIONS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef union {
  int64_t integer;
  double real;
  void* pointer;
} ApiValue;

/* The type is "int", "long", "enum", "real", "function", "void", or the name of what is pointed to.
 */
typedef struct {
  const char* name;
  const char* type;
  int pointers;
} ApiVariable;

typedef struct {
  ApiVariable result; /* with the name of the function */
  const ApiVariable* parameters;
  int count;
  ApiValue (*call)(const ApiValue* arguments);
} ApiFunction;

extern const ApiFunction kApiFunctions[];
extern const int kApiFunctionCount;

#ifdef __cplusplus
}
#endif

#endif
