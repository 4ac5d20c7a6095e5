/* Prices orders with rules that are not trusted. Usage: pricing rules.py shop.json
 * Build it with: cc -std=c99 pricing.c $(pkg-config --cflags --libs lockstep libcjson) */
#include <cjson/cJSON.h>
#include <lockstep/lockstep.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char* read_file(const char* path) {
  FILE* file = fopen(path, "rb");
  if (file == NULL) return NULL;
  const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  char* text = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
  if (text != NULL) text[fread(text, 1, (size_t)size, file)] = '\0';
  fclose(file);
  return text;
}

/* If any part cannot be made it is NULL, and then so is the whole. */
static lockstep_value* from_json(const cJSON* value) {
  if (cJSON_IsBool(value)) return lockstep_boolean(cJSON_IsTrue(value));
  if (cJSON_IsNumber(value))
    return value->valuedouble == value->valueint ? lockstep_integer(value->valueint)
                                                 : lockstep_double(value->valuedouble);
  if (cJSON_IsString(value)) return lockstep_string(value->valuestring);
  if (cJSON_IsNull(value)) return lockstep_none();
  lockstep_value** items = (lockstep_value**)calloc(2 * (size_t)cJSON_GetArraySize(value) + 1, sizeof *items);
  if (items == NULL) return NULL;
  size_t count = 0;
  for (const cJSON* part = value->child; part != NULL; part = part->next) {
    if (cJSON_IsObject(value)) items[count++] = lockstep_string(part->string);
    items[count++] = from_json(part);
  }
  lockstep_value* container =
      lockstep_container(cJSON_IsObject(value) ? LOCKSTEP_DICTIONARY : LOCKSTEP_LIST, items, count);
  free((void*)items);
  return container;
}

static lockstep_value* list_price(void* prices, const lockstep_value* arguments, const lockstep_value* keywords,
                                  lockstep_error** error) {
  const char* item = lockstep_as_string(lockstep_item(arguments, 0), NULL);
  if (item == NULL || lockstep_item_count(arguments) != 1 || lockstep_item_count(keywords) != 0) {
    *error = lockstep_error_raise("TypeError", NULL, "list_price() takes one string");
    return NULL;
  }
  const cJSON* price = cJSON_GetObjectItemCaseSensitive(prices, item);
  if (price == NULL) *error = lockstep_error_raise("KeyError", NULL, item);
  return price != NULL ? lockstep_double(price->valuedouble) : NULL;
}

static void print_bill(lockstep_vm* vm, const cJSON* order) {
  lockstep_value* given = from_json(order);
  lockstep_value* arguments = lockstep_container(LOCKSTEP_LIST, &given, 1);
  lockstep_error* error = NULL;
  lockstep_value* bill = lockstep_vm_call(vm, "price", arguments, NULL, &error);
  double total = 0;
  printf("%s: ", cJSON_GetStringValue(cJSON_GetObjectItem(order, "id")));
  if (lockstep_error_is(error, "ValueError")) {
    printf("refused: %s", lockstep_error_text(error));
  } else if (bill == NULL) {
    printf("error[%s]", lockstep_error_kind(error));
  } else if (!lockstep_as_double(lockstep_lookup(bill, "total"), &total)) {
    printf("the rules gave no total");
  } else {
    const lockstep_value* notes = lockstep_lookup(bill, "notes");
    const char* note = NULL;
    printf("%.2f", total);
    for (size_t i = 0; (note = lockstep_as_string(lockstep_item(notes, i), NULL)) != NULL; ++i) printf(" %s", note);
  }
  printf("\n");
  lockstep_value_free(bill);
  lockstep_error_free(error);
  lockstep_value_free(arguments);
}

static bool price_orders(const char* file_name, const char* rules, const cJSON* shop, lockstep_error** error) {
  lockstep_options* options = lockstep_options_new("python", file_name, error);
  lockstep_program* program = options != NULL ? lockstep_program_compile(rules, strlen(rules), options, error) : NULL;
  lockstep_vm* vm = lockstep_vm_new(program);
  lockstep_program_free(program);
  lockstep_options_free(options);
  if (vm == NULL) return false;

  lockstep_vm_set_limit(vm, LOCKSTEP_FUEL, LOCKSTEP_UNLIMITED);
  lockstep_vm_set_limit(vm, LOCKSTEP_DEADLINE_NANOSECONDS, 250000000);
  lockstep_value* function = lockstep_function("list_price", list_price, cJSON_GetObjectItem(shop, "prices"), NULL);
  lockstep_value* started =
      lockstep_vm_define(vm, "list_price", function, error) ? lockstep_vm_run(vm, NULL, error) : NULL;
  const bool has_started = started != NULL;
  const cJSON* orders = has_started ? cJSON_GetObjectItem(shop, "orders") : NULL;
  for (const cJSON* order = orders != NULL ? orders->child : NULL; order != NULL; order = order->next)
    print_bill(vm, order);
  lockstep_value_free(started);
  lockstep_vm_free(vm);
  return has_started;
}

int main(int count, char** arguments) {
  char* rules = count == 3 ? read_file(arguments[1]) : NULL;
  char* shop_text = count == 3 ? read_file(arguments[2]) : NULL;
  cJSON* shop = cJSON_Parse(shop_text);
  lockstep_error* error = NULL;
  int status = 0;
  if (rules == NULL || shop == NULL) {
    fputs("usage: pricing RULES SHOP\n", stderr);
    status = 2;
  } else if (!price_orders(arguments[1], rules, shop, &error)) {
    lockstep_value* report = lockstep_error_show(error, rules, strlen(rules));
    fprintf(stderr, "%s\n", report != NULL ? lockstep_as_string(report, NULL) : "out of memory");
    lockstep_value_free(report);
    status = 1;
  }
  lockstep_error_free(error);
  cJSON_Delete(shop);
  free(shop_text);
  free(rules);
  return status;
}
