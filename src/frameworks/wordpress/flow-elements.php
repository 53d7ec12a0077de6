<?php
/**
 * Plugin Name:       Flow Elements
 * Description:       Diagrams in posts and pages: a block that you draw in, and a shortcode that shows a file.
 * Version:           0.0.0
 * Requires at least: 6.1
 * Requires PHP:      7.4
 * License:           MIT
 */

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

const EMBED_SCRIPT = 'flow-elements-embed';
const HEIGHT       = 480;

function register(): void {
	$version = get_file_data( __FILE__, array( 'Version' ) )[0];
	$needs   = array( 'wp-blocks', 'wp-block-editor', 'wp-components', 'wp-element', 'wp-i18n' );
	wp_register_script( EMBED_SCRIPT, plugins_url( 'kit/embed.js', __FILE__ ), array(), $version, true );
	wp_register_script( 'flow-elements-block', plugins_url( 'block.js', __FILE__ ), $needs, $version, true );
	$kit = wp_json_encode( plugins_url( 'kit/flow-elements.js', __FILE__ ) );
	wp_add_inline_script( 'flow-elements-block', "var flowElementsScript = $kit;", 'before' );
	register_block_type( __DIR__, array( 'render_callback' => __NAMESPACE__ . '\render_block' ) );
	add_shortcode( 'flow', __NAMESPACE__ . '\render_shortcode' );
}

function as_module( string $tag, string $handle, string $src ): string {
	return EMBED_SCRIPT === $handle ? sprintf( '<script type="module" src="%s"></script>', esc_url( $src ) ) : $tag;
}

/** `$options` become data-flow-* attributes. `$fallback` is HTML that is escaped already. */
function placeholder( array $options, string $fallback ): string {
	wp_enqueue_script( EMBED_SCRIPT );
	$options['height'] = absint( $options['height'] ) ?: HEIGHT;
	$attributes        = '';
	foreach ( array_filter( $options ) as $name => $value ) {
		$attributes .= sprintf( ' data-flow-%s="%s"', $name, htmlspecialchars( (string) $value, ENT_QUOTES | ENT_SUBSTITUTE ) );
	}
	$markup = sprintf( '<div%s style="height:%dpx;overflow:auto">%s</div>', $attributes, $options['height'], $fallback );
	// Shortcodes are expanded after blocks, and a label must not be taken for one.
	return strtr( $markup, array( '[' => '&#091;', ']' => '&#093;' ) );
}

/** The labels as a list, for feeds and for readers with no script. */
function labels_of( string $diagram ): string {
	$nodes = json_decode( $diagram, true )['nodes'] ?? array();
	$items = '';
	foreach ( is_array( $nodes ) ? $nodes : array() as $node ) {
		if ( is_string( $node['label'] ?? null ) ) {
			$items .= '<li>' . esc_html( $node['label'] ) . '</li>';
		}
	}
	return "<ul>$items</ul>";
}

function render_block( array $attributes ): string {
	if ( empty( $attributes['diagram'] ) ) {
		return '';
	}
	$options = wp_array_slice_assoc( $attributes, array( 'diagram', 'height', 'theme' ) );
	$inner   = placeholder( $options, labels_of( $attributes['diagram'] ) );
	return sprintf( '<div %s>%s</div>', get_block_wrapper_attributes(), $inner );
}

/** [flow src="https://example.org/plan.drawio" height="400" theme="dark" layout="flow" label="The plan"] */
function render_shortcode( $given ): string {
	$defaults       = array_fill_keys( array( 'src', 'height', 'theme', 'layout', 'direction', 'line', 'label' ), '' );
	$options        = array_map( 'htmlspecialchars_decode', shortcode_atts( $defaults, $given, 'flow' ) );
	$options['src'] = esc_url_raw( $options['src'], array( 'http', 'https' ) );
	if ( ! $options['src'] ) {
		return '<p>' . esc_html__( 'The flow shortcode needs a src that is a web address.', 'flow-elements' ) . '</p>';
	}
	$name = $options['label'] ?: wp_basename( $options['src'] );
	return placeholder( $options, sprintf( '<a href="%s">%s</a>', esc_url( $options['src'] ), esc_html( $name ) ) );
}

add_action( 'init', __NAMESPACE__ . '\register' );
add_filter( 'script_loader_tag', __NAMESPACE__ . '\as_module', 10, 3 );
