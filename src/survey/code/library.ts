/** What the survey knows of code that it cannot read: built-ins, the standard library and common method names. */

/** Looks names up in lists that are split at first use. `itertools.*` stands for all of a module. */
function table<Key extends string>(lists: Readonly<Record<Key, string>>): (name?: string) => Key | undefined {
  let entries: Map<string, Key> | undefined;
  return (name) => {
    entries ??= new Map(
      (Object.keys(lists) as Key[]).flatMap((key) =>
        lists[key].split(/\s+/).map((each) => [each, key] as const),
      ),
    );
    return name ? (entries.get(name) ?? entries.get(name.replace(/\.\w+$/, ".*"))) : undefined;
  };
}

/** What a call gives. A `constant` cannot be changed, or is a marker that a framework reads. */
export const resultOf = table({
  list: "list sorted",
  dict: "dict collections.OrderedDict collections.Counter weakref.WeakKeyDictionary weakref.WeakValueDictionary dict.fromkeys",
  defaultdict: "collections.defaultdict",
  set: "set weakref.WeakSet",
  sequence: "bytearray collections.deque array.array",
  object: `types.SimpleNamespace argparse.Namespace io.StringIO io.BytesIO queue.Queue queue.LifoQueue
    queue.PriorityQueue queue.SimpleQueue asyncio.Queue collections.ChainMap collections.UserDict collections.UserList
    numpy.array numpy.zeros numpy.ones numpy.empty numpy.full numpy.eye pandas.DataFrame`,
  sentinel: "object",
  constant: `tuple frozenset str bytes int float complex bool range slice len abs round min max sum pow divmod ord chr
    repr type isinstance hasattr property staticmethod classmethod math.* operator.* re.compile re.escape
    struct.Struct struct.calcsize struct.pack decimal.Decimal fractions.Fraction datetime.timedelta datetime.date
    datetime.time datetime.datetime datetime.timezone zoneinfo.ZoneInfo pathlib.Path pathlib.PurePath
    pathlib.PurePosixPath pathlib.PureWindowsPath os.path.join os.path.dirname os.path.basename os.fsencode
    types.MappingProxyType collections.namedtuple typing.TypeVar typing.NewType uuid.UUID ipaddress.* str.maketrans
    bytes.maketrans bytes.fromhex logging.getLogger fastapi.Depends fastapi.Security fastapi.Query fastapi.Path
    fastapi.Body fastapi.Header fastapi.Cookie fastapi.Form fastapi.File dataclasses.field attr.ib attr.field attrs.field
    pydantic.Field typer.Option typer.Argument`,
});

/** Calls whose result depends on when they are made. */
export const movingCall = table({
  clock: `time.time time.time_ns time.monotonic time.monotonic_ns time.perf_counter time.perf_counter_ns
    time.process_time timeit.default_timer datetime.datetime.now datetime.datetime.utcnow datetime.datetime.today
    datetime.date.today django.utils.timezone.now pandas.Timestamp.now arrow.now arrow.utcnow pendulum.now`,
  "clock-by-default": "time.localtime time.gmtime time.ctime time.asctime time.strftime",
  random: "random.* secrets.* os.urandom numpy.random.* torch.rand torch.randn",
  id: "uuid.uuid1 uuid.uuid4 uuid.uuid6 uuid.uuid7 os.getpid threading.get_ident tempfile.mktemp tempfile.mkdtemp next",
  directory: "os.getcwd os.getcwdb pathlib.Path.cwd",
  generator: `random.Random random.SystemRandom secrets.SystemRandom numpy.random.default_rng
    numpy.random.RandomState numpy.random.Generator random.seed numpy.random.seed`,
});

export function isStandardStream(path: string | undefined): boolean {
  return path === "sys.stdin" || path === "sys.stdout" || path === "sys.stderr";
}

/**
 * What a call does with an argument. One that `reads`, `copies` or `picks` is done with it on returning, and
 * gives nothing of it, a new container of its items, or one item. One that `defers`, `pairs` or `wraps` gives
 * an object that uses it later. One that `schedules` runs it alongside the caller.
 */
export const functionUse = table({
  reads: `len isinstance issubclass print repr ascii str bytes bytearray int float bool sum any all hash format type
    callable hasattr dir copy.deepcopy json.dumps json.dump pickle.dumps pickle.dump pprint.pprint pprint.pformat
    math.* statistics.* re.* struct.* os.path.* logging.* warnings.warn textwrap.* bisect.bisect bisect.bisect_left
    bisect.bisect_right urllib.parse.urlencode subprocess.run subprocess.call subprocess.check_call
    subprocess.check_output subprocess.Popen timeit.timeit timeit.repeat asyncio.run pytest.raises inspect.signature
    numpy.array numpy.fromiter array.array dict.fromkeys collections.Counter`,
  copies: `list tuple set frozenset dict sorted copy.copy collections.deque collections.OrderedDict heapq.nsmallest
    heapq.nlargest random.sample`,
  picks: "min max next anext random.choice functools.reduce reduce",
  defers:
    "map filter iter aiter reversed itertools.* heapq.merge asyncio.gather asyncio.wait_for asyncio.to_thread",
  pairs: "zip enumerate",
  wraps: `functools.partial functools.partialmethod functools.wraps functools.update_wrapper functools.lru_cache
    functools.cache functools.cmp_to_key functools.cached_property staticmethod classmethod property
    contextlib.contextmanager contextlib.asynccontextmanager types.MethodType collections.defaultdict
    threading.Thread threading.Timer`,
  forwards: "typing.cast",
  identifies: "id",
  changes: "random.shuffle heapq.heapify heapq.heappop delattr",
  inserts:
    "setattr heapq.heappush heapq.heappushpop heapq.heapreplace bisect.insort bisect.insort_left bisect.insort_right",
  keeps: "atexit.register signal.signal weakref.finalize",
  schedules: "asyncio.create_task asyncio.ensure_future",
});

/** The same, for a method of an object of unknown type. One that `merges` inserts the argument's items. */
export const methodUse = table({
  reads: `join format format_map write writelines writerow writerows startswith endswith index count sort sub subn
    translate issubset issuperset isdisjoint difference intersection difference_update intersection_update remove
    discard log debug info warning error exception critical execute executemany run_until_complete apply applymap agg
    sort_values assertEqual assertNotEqual assertIn assertNotIn assertTrue assertFalse assertListEqual
    assertDictEqual assertCountEqual assertRaises assertRaisesRegex assertWarns assertWarnsRegex`,
  copies: "union symmetric_difference",
  inserts: "append appendleft add insert put put_nowait setdefault __setitem__",
  merges: "extend extendleft update",
  keeps: `connect register subscribe route bind after after_idle call_soon call_soon_threadsafe call_later call_at
    add_callback add_done_callback add_listener add_handler add_reader add_writer add_signal_handler add_command
    addCallback addErrback addCleanup addfinalizer on_click on_commit`,
  schedules: "submit apply_async run_in_executor create_task",
});

/** Keyword arguments by which widgets take a function to call on an event. */
export const CALLBACK_KEYWORD = /^(command|on_[a-z_]+)$/;

/** What a method does to the container that it is called on. */
export const containerMethod = table({
  grows: `append appendleft add insert extend extendleft update setdefault put put_nowait subtract
    symmetric_difference_update __setitem__ __iadd__ __ior__`,
  /** These do nothing to an empty container. */
  shrinks: `pop popleft popitem remove discard clear sort reverse rotate move_to_end difference_update
    intersection_update __delitem__`,
  reads: `keys index count issubset issuperset isdisjoint union intersection difference symmetric_difference
    most_common elements total decode hex tobytes tolist startswith endswith find getvalue empty qsize __len__
    __contains__`,
  gives: "get values items copy __getitem__ __iter__",
});
