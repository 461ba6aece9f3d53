package dev.fuzzysubstring.plugin;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.metrics.WarmUp;
import dev.fuzzysubstring.plugin.compat.NodeActions;
import dev.fuzzysubstring.plugin.fetch.OrdinaryHighlightPhase;
import dev.fuzzysubstring.plugin.fetch.SpansPhase;
import dev.fuzzysubstring.plugin.fetch.SubstringHighlighter;
import dev.fuzzysubstring.plugin.insides.WindowedRescoreContext;
import dev.fuzzysubstring.plugin.mapper.SubstringFieldMapper;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.request.ExtFilter;
import dev.fuzzysubstring.plugin.request.Limits;
import dev.fuzzysubstring.plugin.request.NodeState;
import dev.fuzzysubstring.plugin.request.RequestListener;
import dev.fuzzysubstring.plugin.request.SubstringAggregationBuilder;
import dev.fuzzysubstring.plugin.request.SubstringExtBuilder;
import dev.fuzzysubstring.plugin.request.SubstringQueryBuilder;
import dev.fuzzysubstring.plugin.request.SubstringRescorerBuilder;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.plugin.shard.ListCache;
import dev.fuzzysubstring.plugin.shard.Searches;
import dev.fuzzysubstring.plugin.stats.StatsAction;
import dev.fuzzysubstring.plugin.stats.StatsResponse;
import dev.fuzzysubstring.plugin.stats.StatsRoute;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.util.SetOnce;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.util.concurrent.ThreadContext;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.NetworkPlugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.xcontent.ContextParser;

/** Registers the rescorer, query, aggregation, highlighter, field type and {@code ext} section. */
public final class FuzzySubstringPlugin
    extends NodeActions.BasePlugin<NodeActions.AllNodesRequest, StatsResponse>
    implements SearchPlugin, MapperPlugin, NetworkPlugin {
  private static final String NAME = Names.PLUGIN;

  private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

  private final NodeState node;
  private final SetOnce<ClusterService> cluster = new SetOnce<>();
  private volatile boolean closed;

  public FuzzySubstringPlugin(Settings settings) {
    super(StatsAction.TYPE, StatsAction.class, StatsRoute::new);
    node = new NodeState(new Limits(settings));
  }

  @Override
  public List<Object> createComponents(PluginServices services) {
    LogManager.getLogger(FuzzySubstringPlugin.class)
        .info("using the {} kernel: {}", Kernels.best().name(), Kernels.reason());
    cluster.set(services.clusterService());
    node.limits().follow(services.clusterService().getClusterSettings());
    CircuitBreaker breaker =
        services.indicesService().getCircuitBreakerService().getBreaker(CircuitBreaker.REQUEST);
    ListCache lists = new ListCache(breaker, services.clusterService().getClusterSettings());
    node.start(new Searches(breaker, lists));
    ThreadPool threads = services.threadPool();
    var unused =
        threads.scheduleWithFixedDelay(
            lists::sweep, TimeValue.timeValueSeconds(1), threads.generic());
    if (!WARMED_UP.getAndSet(true)) {
      threads.generic().execute(() -> WarmUp.run(Kernels.best(), () -> closed));
    }
    return List.of(node.searches());
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(WindowedRescoreContext.installer(ClauseQuery::isAnywhereIn));
    index.addSearchOperationListener(new RequestListener(node));
  }

  @Override
  public List<TransportInterceptor> getTransportInterceptors(
      NamedWriteableRegistry writeables, ThreadContext context) {
    return List.of(new RequestListener(node));
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return List.of(new ExtFilter(() -> cluster.get().localNode().getId()));
  }

  @Override
  public List<Setting<?>> getSettings() {
    return Stream.<Setting<?>>concat(Limits.SETTINGS.stream(), ListCache.SETTINGS.stream())
        .toList();
  }

  @Override
  public List<RescorerSpec<?>> getRescorers() {
    return List.of(
        new RescorerSpec<>(
            NAME,
            in -> new SubstringRescorerBuilder(in, node),
            parser -> new SubstringRescorerBuilder(parser, node)));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            NAME,
            in -> new SubstringQueryBuilder(in, node),
            parser -> new SubstringQueryBuilder(parser, node)));
  }

  @Override
  public List<AggregationSpec> getAggregations() {
    ContextParser<String, SubstringAggregationBuilder> parser =
        (content, name) -> new SubstringAggregationBuilder(name, content, node);
    return List.of(
        new AggregationSpec(NAME, in -> new SubstringAggregationBuilder(in, node), parser)
            .setAggregatorRegistrar(
                registry -> registry.registerUsage(NAME, CoreValuesSourceType.KEYWORD)));
  }

  @Override
  public List<SearchExtSpec<?>> getSearchExts() {
    return List.of(
        new SearchExtSpec<>(
            NAME,
            in -> new SubstringExtBuilder(in, node),
            parser -> new SubstringExtBuilder(parser, node)));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new SpansPhase(node), new OrdinaryHighlightPhase(node));
  }

  @Override
  public Map<String, Highlighter> getHighlighters() {
    return Map.of(NAME, new SubstringHighlighter(node));
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(NAME, SubstringFieldMapper.PARSER);
  }

  @Override
  public void close() {
    closed = true;
  }
}
