/**
 * One place in a program tends to meet the same few kinds of object. These caches remember how the search
 * in `attributes.ts` went for each kind, and leave to it whatever could go another way next time.
 */
import { NativeMethod } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { NativeProperty } from "../values/descriptors.ts";
import {
  BindingCallable,
  objectType,
  PyInstance,
  PyObject,
  type PyType,
  type Shape,
  type Value,
} from "../values/object.ts";
import { typeOf } from "../values/scalars.ts";
import {
  bindAttribute,
  getAttribute,
  isDataDescriptor,
  MAX_SHAPE_SIZE,
  missingAttribute,
  ownAttribute,
  plainSearch,
  setAttribute,
} from "./attributes.ts";

const MAX_ROUTES = 8;

/** How to reach the attribute in objects of one shape, while their class stays as it is. */
class Route {
  /** Its place among an instance's values, or -1. */
  index = -1;
  /** The shape that an instance has after a write. */
  grown: Shape | undefined = undefined;
  /** The class's attribute, if that decides the access. */
  inherited: Value | undefined = undefined;
  /** The same, if it is a method that nothing in the object can hide. */
  method: BindingCallable | undefined = undefined;
  /** The class has neither `__getattr__` nor a `__getattribute__` of its own. */
  isPlain = false;

  constructor(
    readonly shape: Shape | undefined,
    readonly version: PyType["version"] | undefined,
    readonly next: Route | undefined,
  ) {}
}

const NO_ROUTE = new Route(undefined, undefined, undefined);

abstract class AttributeCache {
  private latest = NO_ROUTE;
  private count = 0;

  constructor(readonly name: string) {}

  protected abstract plan(route: Route, type: PyType): void;

  routeFor(object: Value): Route {
    const { latest } = this;
    const isLatest =
      object instanceof PyInstance
        ? object.shape === latest.shape && object.type.version === latest.version
        : typeOf(object).version === latest.version;
    return isLatest ? latest : this.otherRoute(object);
  }

  private otherRoute(object: Value): Route {
    const type = typeOf(object);
    const shape = object instanceof PyInstance ? object.shape : undefined;
    for (let route: Route | undefined = this.latest; route; route = route.next) {
      if (route.version === type.version && route.shape === shape) return route;
    }
    this.count = (this.count % MAX_ROUTES) + 1;
    this.latest = new Route(shape, type.version, this.count > 1 ? this.latest : undefined);
    this.plan(this.latest, type);
    return this.latest;
  }
}

/** An instance of a program's class can become a descriptor later, without its owner's version changing. */
const isSettled = (inherited: Value | undefined): boolean =>
  !(inherited instanceof PyObject) || inherited.type.isBuiltin;

export class AttributeReader extends AttributeCache {
  read(rt: Runtime, object: Value, route = this.routeFor(object)): Value {
    return route.index >= 0 ? (object as PyInstance).valueAt(route.index) : this.follow(rt, object, route);
  }

  private follow(rt: Runtime, object: Value, { inherited, isPlain }: Route): Value {
    if (inherited !== undefined) return bindAttribute(rt, inherited, object, typeOf(object));
    if (!isPlain) return getAttribute(rt, object, this.name);
    const value = plainSearch(rt, object, this.name);
    if (value === undefined) throw missingAttribute(object, this.name);
    return value;
  }

  /** The method that reading would bind to the object, if the route can tell. */
  methodOf(object: Value, route: Route): BindingCallable | undefined {
    return route.inherited !== undefined || !this.isHidden(object, route) ? route.method : undefined;
  }

  private isHidden(object: Value, route: Route): boolean {
    return route.method !== undefined && ownAttribute(object, this.name) !== undefined;
  }

  protected plan(route: Route, type: PyType): void {
    if (!(type.lookup("__getattribute__") instanceof NativeMethod)) return;
    route.isPlain = type.lookup("__getattr__") === undefined;
    const inherited = type.lookup(this.name);
    if (type.layout.finder || !isSettled(inherited)) return;
    const isData = inherited !== undefined && isDataDescriptor(inherited);
    route.index = (isData ? undefined : route.shape?.indexes.get(this.name)) ?? -1;
    if (route.index >= 0) return;
    const cannotBeHidden = isData || route.shape !== undefined || !type.hasDict;
    if (inherited instanceof BindingCallable) route.method = inherited;
    if (cannotBeHidden && (route.isPlain || route.method)) route.inherited = inherited;
  }
}

export class AttributeWriter extends AttributeCache {
  write(rt: Runtime, object: Value, value: Value): void {
    const { index, grown, inherited } = this.routeFor(object);
    if (index >= 0) {
      (object as PyInstance).shape = grown;
      (object as PyInstance).setValueAt(index, value);
    } else if (inherited instanceof NativeProperty) inherited.set?.(rt, object, value);
    else setAttribute(rt, object, this.name, value);
  }

  protected plan(route: Route, type: PyType): void {
    const inherited = type.lookup(this.name);
    if (type.lookup("__setattr__") !== objectType.lookup("__setattr__") || !isSettled(inherited)) return;
    const { shape } = route;
    if (inherited !== undefined && isDataDescriptor(inherited)) {
      if (inherited instanceof NativeProperty && inherited.set && type.isSubtype(inherited.owner))
        route.inherited = inherited;
    } else if (shape && type.hasDict && shape.indexes.size < MAX_SHAPE_SIZE) {
      route.grown = shape.with(this.name);
      route.index = route.grown.indexes.get(this.name) as number;
    }
  }
}
