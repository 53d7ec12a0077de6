<?php
// The shortcode: [flow src="plan.drawio" compare="old.drawio" height="400" theme="dark" label="The plan"]

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

const SHORTCODE_OPTIONS = array( 'src', 'id', 'compare', 'height', 'view', 'theme', 'layout', 'direction', 'line', 'label' );

function shortcode_problem( string $message ): string {
	return '<p>' . esc_html( $message ) . '</p>';
}

function render_shortcode( $given ): string {
	$given   = shortcode_atts( array_fill_keys( SHORTCODE_OPTIONS, '' ), $given, 'flow' );
	$options = array_map( fn( $value ) => html_entity_decode( (string) $value, ENT_QUOTES, 'UTF-8' ), $given );
	$id      = '' === $options['src'] ? $options['id'] : '';
	$src     = '' === $id ? address_of( $options['src'] ) : address_of_attachment( $id );
	$earlier = $options['compare'];
	$compare = ctype_digit( $earlier ) ? address_of_attachment( $earlier ) : address_of( $earlier );
	if ( ! $src && '' !== $id ) {
		/* translators: %s: the id in the shortcode. */
		return shortcode_problem( sprintf( __( 'The Media Library has no file with the id %s.', 'flow-elements' ), $id ) );
	}
	if ( ! $src ) {
		return shortcode_problem( __( 'The flow shortcode needs a src that is a web address, or the name of a file in the Media Library.', 'flow-elements' ) );
	}
	if ( ! $compare && '' !== $earlier ) {
		return shortcode_problem( __( 'In the flow shortcode, compare must be a web address, or the name or id of a file in the Media Library.', 'flow-elements' ) );
	}
	unset( $options['id'] );
	$name = $options['label'] ?: wp_basename( (string) wp_parse_url( $src, PHP_URL_PATH ) ) ?: $src;
	// Not esc_url, which would make a host's name of a relative address.
	$link = sprintf( '<a href="%s">%s</a>', escaped( $src ), escaped( $name ) );
	return placeholder( compact( 'src', 'compare' ) + $options, $link );
}

add_action( 'init', fn() => add_shortcode( 'flow', __NAMESPACE__ . '\render_shortcode' ) );
